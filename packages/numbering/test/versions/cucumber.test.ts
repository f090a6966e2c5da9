import { cucumberContract } from '../contract/cucumber.ts';

cucumberContract('cucumber9');
