package dev.permittable.bench;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.hibernate.Session;
import org.hibernate.SessionFactory;

/** The costs that are not a workload's time: storage, heap, and what unannotated entities pay. */
public final class Footprint {
  private static final int FLUSH_EVERY = 1000;

  private Footprint() {}

  /** Tables and indexes, divided by the entries in them. H2 reports no index sizes. */
  static List<String> bytesPerEntry(Target target) throws SQLException {
    if (target.isH2()) {
      return List.of();
    }
    return List.of(
        "bytes per entry, permittable: "
            + bytes(target, "acl_permission", List.of("acl_permission")),
        "bytes per article, permittable: " + share(target, "true"),
        "bytes per article, permittable with seed = false: " + share(target, "not seeded"),
        "bytes per entry, spring-acl: "
            + bytes(target, "acl_entry", List.of("acl_entry", "acl_object_identity", "acl_sid")));
  }

  /** The table's bytes for some of the articles' entries; only the unseeded ones are edits. */
  private static long share(Target target, String stored) throws SQLException {
    try (Connection connection = target.connect();
        Statement statement = connection.createStatement();
        ResultSet row =
            statement.executeQuery(
                "select count(*) from acl_permission where entity_type = 'Article' and subject not like 'oidc:%' and "
                    + stored)) {
      row.next();
      return row.getLong(1)
          * bytes(target, "acl_permission", List.of("acl_permission"))
          / target.entities();
    }
  }

  private static long bytes(Target target, String entries, List<String> tables)
      throws SQLException {
    String size =
        target.isPostgreSql()
            ? "pg_total_relation_size('%s')"
            : "(select data_length + index_length from information_schema.tables where table_schema = database() and table_name = '%s')";
    try (Connection connection = target.connect();
        Statement statement = connection.createStatement();
        ResultSet row =
            statement.executeQuery(
                "select ("
                    + tables.stream().map(size::formatted).collect(Collectors.joining(" + "))
                    + ") / count(*) from "
                    + entries)) {
      row.next();
      return Math.round(row.getDouble(1));
    }
  }

  /**
   * Persists, loads and updates unannotated entities in a unit that also has annotated ones, and in
   * one that has none. The two take turns on H2 in memory, where a database hides the least.
   */
  static String overhead(double seconds) {
    try (HikariDataSource pool = new Target("jdbc:h2:mem:", 1).pool();
        SessionFactory with = Target.factory(pool, Entities.ALL, "create");
        SessionFactory without = Target.factory(pool, List.of(Entities.Plain.class), "none")) {
      List<Double> ratios = new ArrayList<>();
      long end = System.nanoTime() + (long) (seconds * 8e9);
      do {
        // The order alternates, so that neither unit gains from a warmer cache.
        boolean withFirst = ratios.size() % 2 == 0;
        double outer = round(withFirst ? with : without);
        double inner = round(withFirst ? without : with) + round(withFirst ? without : with);
        outer += round(withFirst ? with : without);
        ratios.add(withFirst ? outer / inner : inner / outer);
      } while (System.nanoTime() < end);
      List<Double> warm = ratios.stream().skip(ratios.size() / 2).sorted().toList();
      return String.format(
          Locale.ROOT,
          "slow-down of unannotated entities: %.1f%% (median of %d rounds)",
          100 * (warm.get(warm.size() / 2) - 1),
          warm.size());
    }
  }

  private static long round(SessionFactory factory) {
    long start = System.nanoTime();
    try (Session session = factory.openSession()) {
      session.beginTransaction();
      Contender.persistPlain(session, 100);
      session.clear();
      session
          .createSelectionQuery("from Plain", Entities.Plain.class)
          .getResultList()
          .forEach(plain -> plain.title = "Edited");
      session.flush();
      session.getTransaction().rollback();
    }
    return System.nanoTime() - start;
  }

  /**
   * Runs {@link #main} in a JVM with a small heap. H2 is left out, since it would share that heap.
   */
  static List<String> heap(Target target) throws IOException, InterruptedException {
    if (target.isH2()) {
      return List.of();
    }
    inSmallHeap(Footprint.class, target);
    return List.of(
        "persisted "
            + target.entities()
            + " entities with 5 entries each in one transaction, in a 256 MB heap");
  }

  /**
   * The same for {@link Import}. It leaves its entries behind, so the data counts as not loaded.
   */
  static List<String> imported(Target target)
      throws IOException, InterruptedException, SQLException {
    if (target.isH2()) {
      return List.of();
    }
    new Loader(target).markSpoilt();
    return inSmallHeap(Import.class, target);
  }

  /** What a program prints. */
  private static List<String> inSmallHeap(Class<?> program, Target target)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "-Xmx256m",
                "-Dbench.url=" + target.serverUrl(),
                "-Dbench.entities=" + target.entities(),
                "-cp",
                System.getProperty("java.class.path"),
                program.getName())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    List<String> lines = process.inputReader(StandardCharsets.UTF_8).lines().toList();
    if (process.waitFor() != 0) {
      throw new IllegalStateException(
          program.getSimpleName()
              + " failed on "
              + target.entities()
              + " entities in a 256 MB heap; see above");
    }
    return lines;
  }

  /** Persists as many entities as the data has, with periodic flush and clear, and rolls back. */
  public static void main(String[] arguments) {
    Target target = Target.fromProperties();
    try (HikariDataSource pool = target.pool();
        SessionFactory factory = Target.factory(pool, Entities.ALL, "none");
        Session session = factory.openSession()) {
      session.beginTransaction();
      for (int count = 1; count <= target.entities(); count++) {
        session.persist(new Entities.Seeded());
        if (count % FLUSH_EVERY == 0) {
          session.flush();
          session.clear();
        }
      }
      session.getTransaction().rollback();
    }
  }
}
