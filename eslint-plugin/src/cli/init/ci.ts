// The gate in CI: a workflow for GitHub, a job for GitLab, and the commands for any other service.
import fs from 'node:fs';
import path from 'node:path';
import { GATE_SCRIPT, type Gate } from '../project/gate.js';
import { runProgram } from '../project/processes.js';
import { textIn } from '../project/project.js';
import { indented } from '../project/wording.js';
import { EVENTS, githubWorkflowText, gitlabJobText, jobFor, shellCommandsOf, type Job } from './ci-job.js';
import { renewal, writeStep, type Plan, type Setup } from './plan.js';

const WORKFLOWS = '.github/workflows';
const GITLAB = '.gitlab-ci.yml';
const ON_MERGE_REQUEST = '$CI_PIPELINE_SOURCE == "merge_request_event"';
const OTHERS = ['azure-pipelines.yml', 'bitbucket-pipelines.yml', '.circleci/config.yml', 'Jenkinsfile', '.travis.yml'];

const runsGate = ({ folder }: Job, text = ''): boolean => text.includes(GATE_SCRIPT) && text.includes(folder);

function planGitHub(setup: Setup, top: string, job: Job): Plan {
  const workflows = path.join(top, WORKFLOWS);
  const name = `${['lint-pom', ...(job.folder.match(/[\p{L}\d]+/gu) ?? [])].join('-')}.yml`;
  const existing = fs.existsSync(workflows) ? fs.readdirSync(workflows) : [];
  const steps = renewal(setup, path.join(workflows, name), (text) =>
    text.replace(/^on: pull_request(?=\r?$)/m, EVENTS),
  );
  if (existing.some((each) => runsGate(job, textIn(workflows, each)))) return { steps };
  if (existing.includes(name)) {
    const step = `- run: ${setup.manager.script(GATE_SCRIPT)}`;
    return { notes: [`The workflow ${name} is left as it is. Give it this step:\n    ${step}`] };
  }
  return {
    steps: [writeStep(setup, path.join(workflows, name), githubWorkflowText(job), 'which lints each pull request')],
  };
}

function planGitLab(setup: Setup, top: string, job: Job): Plan {
  const text = textIn(top, GITLAB);
  if (text === undefined) {
    const pipeline = gitlabJobText(job, [ON_MERGE_REQUEST, '$CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH']);
    return { steps: [writeStep(setup, path.join(top, GITLAB), pipeline, 'which lints each merge request')] };
  }
  if (runsGate(job, text)) return {};
  // A job is in the stage `test` unless it says otherwise, and a pipeline that lists its stages may have none of that name.
  const stages = /^stages:((?:.*\r?\n[ \t#-])*.*)/m
    .exec(text)?.[1]
    ?.replace(/#.*/g, '')
    .match(/\w[\w -]*\w/g) ?? ['test'];
  const stage = stages.includes('test')
    ? undefined
    : (stages.find((name) => /lint|check|test/.test(name)) ?? stages[0]);
  // A merge goes by the merge request's pipeline if there is one, so this job must not start one that lacks the others.
  const hasOwnPipeline = /^[^#\n]*merge[_-]?request/im.test(text);
  const lines = gitlabJobText(job, hasOwnPipeline ? [ON_MERGE_REQUEST, '$CI_COMMIT_BRANCH'] : [], stage).trimEnd();
  const more = `\n  If your other jobs run in merge request pipelines, give it their rule: if: ${ON_MERGE_REQUEST}`;
  return {
    notes: [`${GITLAB} is left as it is. Add this job to it:\n${indented(lines, 4)}${hasOwnPipeline ? '' : more}`],
  };
}

export async function planCi(setup: Setup, { host }: Gate): Promise<Plan> {
  const { project } = setup;
  const top = project.repository ?? project.root;
  const job = await jobFor(setup, host);
  const has = (name: string): boolean => fs.existsSync(path.join(top, name));
  const remote = project.repository ? (await runProgram(top, ['git', 'config', 'remote.origin.url'])).stdout : '';
  const server = /^(?:\w+:\/\/)?(?:[^@/]*@)?([^:/]*)/.exec(remote)?.[1] ?? '';
  // A project that has moved, or that `npm init playwright` made, can have the files of a service that it is not on.
  if (/gitlab/i.test(server) || (has(GITLAB) && !(/github/i.test(server) && has(WORKFLOWS))))
    return planGitLab(setup, top, job);
  const other = OTHERS.find(has);
  const isElsewhere = /bitbucket|azure|visualstudio/i.test(server) || (other && !has(WORKFLOWS));
  if (!isElsewhere) return planGitHub(setup, top, job);
  if (other && runsGate(job, textIn(top, other))) return {};
  return {
    notes: [`Have your CI run this, on Node ${job.node.version}:\n${indented(shellCommandsOf(job).join('\n'), 4)}`],
  };
}
