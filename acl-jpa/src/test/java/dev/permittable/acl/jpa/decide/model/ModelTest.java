package dev.permittable.acl.jpa.decide.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.OnEachDatabase;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.io.TempDir;

/** Compares the library with the {@link Model}. docs/lists.md describes the system properties. */
class ModelTest {
  private static final long FIRST_SEED = Long.getLong("model.seed", 1);
  private static final int SEEDS = Integer.getInteger("model.seeds", 7);
  private static final int TRANSACTIONS = Integer.getInteger("model.transactions", 8);

  @OnEachDatabase
  void checksExplanationsAndListsAgreeWithTheModel(
      Engine engine, @TempDir java.nio.file.Path folder) throws Exception {
    Tally tally = new Tally(new TreeMap<>());
    for (long seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
      ClassLoader loader =
          new WorldLoader(
              new Mapping(seed, engine), Files.createDirectory(folder.resolve("seed" + seed)));
      try (Database database = Database.migrated(engine)) {
        loader
            .loadClass(History.class.getName())
            .getMethod("play", long.class, Database.class, int.class, Map.class)
            .invoke(null, seed, database, TRANSACTIONS, tally.counts());
      } catch (InvocationTargetException failure) {
        throw new AssertionError(
            "On %s with -Dmodel.seed=%d %s -Dmodel.transactions=%d: %s"
                .formatted(
                    engine,
                    seed,
                    History.sizes(engine),
                    TRANSACTIONS,
                    failure.getCause().getMessage()),
            failure.getCause());
      }
    }
    System.out.printf("%s, %d seeds from %d: %s%n", engine, SEEDS, FIRST_SEED, tally);
    if (SEEDS * TRANSACTIONS >= 24) {
      assertThat(tally.answersMet())
          .as("the histories reach every step of the decision")
          .contains(
              "deny REQUIRED_RULE",
              "allow OWN_ENTRY",
              "deny OWN_ENTRY",
              "allow ROLE_OR_GROUP_ENTRY",
              "deny ROLE_OR_GROUP_ENTRY",
              "allow ALLOWING_RULE",
              "allow EVERYONE_ENTRY",
              "deny EVERYONE_ENTRY",
              "allow GRANT",
              "deny NOTHING",
              "deny UNDECLARED");
    }
  }
}
