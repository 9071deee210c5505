import { relative } from 'node:path'
import { root } from './stamp.js'

const hasErrors = (suite) => suite.errors().length > 0
const suitesOf = (task) => (task.parent ? [task.parent, ...suitesOf(task.parent)] : [])

/** Vitest calls a test skipped when its suite's set-up threw. */
function stateOf(test) {
  const { state } = test.result()
  if (state === 'passed' || state === 'failed') return state
  return suitesOf(test).some(hasErrors) ? 'failed' : 'skipped'
}

/** Both `needs(what, …)` and `skip(what)` name what is missing. */
function reasonOf(test) {
  const lacks = test.meta().lacks ?? test.result().note
  return lacks ? `for lack of ${lacks}` : 'with no reason given'
}

/** A Vitest reporter that says why tests were skipped, and ends on "N passed, N failed". In CI a skip fails. */
export default class ClosingLines {
  onInit(vitest) {
    this.vitest = vitest
  }

  onTestRunEnd(modules, unhandledErrors) {
    const { testNamePattern } = this.vitest.config
    const tests = modules.flatMap((module) => [...module.children.allTests()])
    const inState = (state) => tests.filter((test) => stateOf(test) === state)
    // What `-t` leaves out was not asked for.
    const skipped = inState('skipped').filter(
      (test) => !testNamePattern || testNamePattern.test(test.fullName.replaceAll(' > ', ' ')),
    )
    const lines = []
    for (const reason of new Set(skipped.map(reasonOf))) {
      const these = skipped.filter((test) => reasonOf(test) === reason)
      lines.push(`Skipped ${these.length} ${these.length === 1 ? 'test' : 'tests'} ${reason}:`)
      lines.push(...new Set(these.map((test) => `  ${relative(root, test.module.moduleId)}`)))
    }
    if (process.env.CI && skipped.length > 0) {
      lines.push('In CI, a skipped test fails the run.')
      process.exitCode = 1
    }

    // A file that did not load, or a clean-up that threw, is a failure with no test to carry it.
    const broken = modules
      .flatMap((module) => [module, ...module.children.allSuites()])
      .filter((suite) => hasErrors(suite))
      .filter((suite) => ![...suite.children.allTests()].some((test) => stateOf(test) === 'failed'))
    const failedCount = inState('failed').length + broken.length + unhandledErrors.length
    console.log([...lines, `${inState('passed').length} passed, ${failedCount} failed`].join('\n'))
  }
}
