package dev.permittable.acl.jpa.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.OnEachDatabase;

/** Compares the library with the {@link Model}. docs/lists.md describes the system properties. */
class ModelTest {
  private static final long FIRST_SEED = Long.getLong("model.seed", 1);
  private static final int SEEDS = Integer.getInteger("model.seeds", 7);
  private static final int TRANSACTIONS = Integer.getInteger("model.transactions", 8);

  @OnEachDatabase
  void checksExplanationsAndListsAgreeWithTheModel(Engine engine) {
    Tally tally = new Tally();
    for (long seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
      History history = new History(seed, engine, tally);
      try (Database database = Database.migrated(engine)) {
        history.run(database, TRANSACTIONS);
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError(
            "On %s with -Dmodel.seed=%d %s -Dmodel.transactions=%d: %s\nLatest steps:\n  %s"
                .formatted(
                    engine,
                    seed,
                    History.sizes(),
                    TRANSACTIONS,
                    failure.getMessage(),
                    history.tail()),
            failure);
      }
    }
    System.out.printf("%s, %d seeds from %d: %s%n", engine, SEEDS, FIRST_SEED, tally);
    if (SEEDS * TRANSACTIONS >= 24) {
      assertThat(tally.answersMet())
          .as("the histories reach every step of the decision")
          .containsExactlyInAnyOrder(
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
