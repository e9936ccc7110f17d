package dev.permittable.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Times workloads with JMH. They share this JVM, as a server's queries do: Hibernate's translation
 * is compiled only after some ten thousand calls, which a page of milliseconds never reaches in a
 * JVM of its own.
 */
final class Stopwatch {
  private static final int ITERATIONS = 5;

  /** The workloads that make the most calls in a second, and so warm the JVM up. */
  private static final Set<String> QUICK =
      Set.of(
          "cold-check",
          "dense-page",
          "restricted-dense-page",
          "tasks-of-parent",
          "one-project",
          "who-can");

  private final double seconds;
  private final List<Workload> workloads;
  private final Path log;
  private boolean warm;

  Stopwatch(double seconds, List<Workload> workloads, Path log) {
    this.seconds = seconds;
    this.workloads = workloads;
    this.log = log;
  }

  /** The median of the iterations' mean times, after warming up for twice as long. */
  double micros(Workload workload, String contender) throws RunnerException {
    if (!warm) {
      warm = true;
      warmUp();
    }
    return run(workload, contender);
  }

  private void warmUp() throws RunnerException {
    for (Workload workload : workloads) {
      for (String library : List.of(Workload.OURS, Workload.SPRING)) {
        if (QUICK.contains(workload.name()) && workload.contenders().contains(library)) {
          run(workload, library);
        }
      }
    }
  }

  private double run(Workload workload, String contender) throws RunnerException {
    TimeValue iteration = TimeValue.milliseconds(Math.max(1, (long) (seconds * 1000 / ITERATIONS)));
    // A call of nanoseconds would feel what others have taught the compiler, so it runs apart.
    boolean repeats = workload.name().equals(Workload.REPEAT);
    try {
      return new Runner(
              new OptionsBuilder()
                  .include(Measurement.class.getName() + (repeats ? ".again" : ".first"))
                  .param("workload", workload.name())
                  .param("contender", contender)
                  .mode(Mode.AverageTime)
                  .timeUnit(TimeUnit.MICROSECONDS)
                  .warmupIterations(2)
                  .warmupTime(TimeValue.milliseconds(iteration.getTime() * ITERATIONS))
                  .measurementIterations(ITERATIONS)
                  .measurementTime(iteration)
                  .forks(repeats && seconds >= 1 ? 1 : 0)
                  .shouldFailOnError(true)
                  .output(log.toString())
                  .build())
          .runSingle()
          .getPrimaryResult()
          .getStatistics()
          .getPercentile(50);
    } catch (RunnerException failure) {
      throw new RunnerException(
          workload.name() + " failed for " + contender + "; see " + log, failure);
    }
  }
}
