/** The keys under which the plugin provides values to workers. */
export const FOLDER_KEY = 'unflakeBailFolder';
export const RULE_KEY = 'unflakeBailRule';

/** A function in the config cannot reach a worker, so the worker asks the main process. */
export interface Question {
  /** Which project's `when` to ask. */
  rule: number;
  /** The note to leave in the run's folder if the answer is yes. */
  note: string;
  errors: object[];
}

export interface QuestionMeta {
  unflakeBail?: Question;
}
