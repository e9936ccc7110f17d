package dev.permittable.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Loads the data, runs each workload for each of its contenders, and writes the results. */
public final class Main {
  private static final int ITERATIONS = 5;

  private final double seconds = Double.parseDouble(System.getProperty("bench.seconds", "5"));
  private final Pattern only = Pattern.compile(System.getProperty("bench.only", ".*"));
  private final Path folder;

  private Main(Path folder) {
    this.folder = folder;
  }

  /** Takes the folder to write to. */
  public static void main(String[] arguments) throws Exception {
    Target target = Target.fromProperties();
    boolean keep = Boolean.getBoolean("bench.keep");
    Loader loader = new Loader(target);
    try {
      if (!keep || !loader.isLoaded()) {
        loader.load();
      }
      new Main(Path.of(arguments[0])).run(target);
    } finally {
      if (!keep) {
        target.drop();
      }
    }
  }

  private void run(Target target) throws Exception {
    Path results = folder.resolve("results.csv");
    Files.deleteIfExists(results);
    List<String> facts =
        new ArrayList<>(wanted("bytes") ? Footprint.bytesPerEntry(target) : List.of());
    List<String> rows = new ArrayList<>(List.of("workload,contender,micros"));
    // H2 would take minutes for one page over a tree.
    for (Workload workload : target.isH2() ? Workload.FLAT : Workload.ALL) {
      List<String> contenders =
          workload.contenders().stream()
              .filter(
                  contender -> wanted(workload.name()) || wanted(workload.name() + "," + contender))
              .toList();
      double baseline =
          workload.name().equals(Workload.SEED) && !contenders.isEmpty()
              ? micros(Workload.BASELINE, Workload.OURS)
              : 0;
      for (String contender : contenders) {
        rows.add(
            String.format(
                Locale.ROOT,
                "%s,%s,%.3f",
                workload.name(),
                contender,
                micros(workload, contender) - baseline));
        System.out.println(rows.get(rows.size() - 1));
      }
    }
    Files.write(results, rows);
    if (wanted("overhead")) {
      facts.add(Footprint.overhead(seconds));
    }
    if (wanted("heap")) {
      facts.addAll(Footprint.heap(target));
    }
    if (wanted("import")) {
      facts.addAll(Footprint.imported(target));
    }
    facts.forEach(System.out::println);
    Files.write(folder.resolve("footprint.txt"), facts);
    System.out.println("Wrote " + results);
  }

  private boolean wanted(String name) {
    return only.matcher(name).matches();
  }

  /**
   * The median of the iterations' mean times, in a JVM of its own, after warming up for twice as
   * long.
   */
  private double micros(Workload workload, String contender) throws RunnerException {
    TimeValue iteration = TimeValue.milliseconds(Math.max(1, (long) (seconds * 1000 / ITERATIONS)));
    Path log = folder.resolve("jmh.log");
    try {
      return new Runner(
              new OptionsBuilder()
                  .include(
                      Measurement.class.getName()
                          + (workload.name().equals(Workload.REPEAT) ? ".again" : ".first"))
                  .param("workload", workload.name())
                  .param("contender", contender)
                  .mode(Mode.AverageTime)
                  .timeUnit(TimeUnit.MICROSECONDS)
                  .warmupIterations(2)
                  .warmupTime(TimeValue.milliseconds(iteration.getTime() * ITERATIONS))
                  .measurementIterations(ITERATIONS)
                  .measurementTime(iteration)
                  .forks(seconds < 1 ? 0 : 1)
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
