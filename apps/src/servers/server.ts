export interface Server {
  /** The origin, on loopback, with no slash at its end. */
  url: string;
  /** Ends the server and removes its files. */
  stop(): Promise<void>;
}
