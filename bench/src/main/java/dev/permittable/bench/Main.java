package dev.permittable.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Loads the data, runs each workload for each of its contenders, and writes the results. */
public final class Main {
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
    List<Workload> workloads = target.isH2() ? Workload.FLAT : Workload.ALL;
    Stopwatch stopwatch = new Stopwatch(seconds, workloads, folder.resolve("jmh.log"));
    for (Workload workload : workloads) {
      List<String> contenders =
          workload.contenders().stream()
              .filter(
                  contender -> wanted(workload.name()) || wanted(workload.name() + "," + contender))
              .toList();
      double baseline =
          workload.name().equals(Workload.SEED) && !contenders.isEmpty()
              ? stopwatch.micros(Workload.BASELINE, Workload.OURS)
              : 0;
      for (String contender : contenders) {
        rows.add(
            String.format(
                Locale.ROOT,
                "%s,%s,%.3f",
                workload.name(),
                contender,
                stopwatch.micros(workload, contender) - baseline));
        System.out.println(rows.get(rows.size() - 1));
      }
    }
    Files.write(results, rows);
    if (wanted("overhead")) {
      facts.add(Footprint.overhead(seconds));
    }
    if (wanted("enforced")) {
      facts.addAll(EnforcedWrites.measure(target, seconds));
    }
    if (wanted("requests")) {
      facts.addAll(WholeRequests.measure(target, seconds));
    }
    if (wanted("small-tree")) {
      facts.addAll(SmallTree.measure(seconds));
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
}
