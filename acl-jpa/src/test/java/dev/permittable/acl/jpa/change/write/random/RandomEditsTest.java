package dev.permittable.acl.jpa.change.write.random;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Permissions;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.OnEachDatabase;
import dev.permittable.acl.jpa.support.Unit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compares enforcement with the {@link Expectation}. docs/enforcement.md describes the system
 * properties.
 */
class RandomEditsTest {
  private static final long FIRST_SEED = Long.getLong("edits.seed", 1);
  private static final int SEEDS = Integer.getInteger("edits.seeds", 6);
  private static final int EDITS = Integer.getInteger("edits.count", 350);

  private final Map<String, Integer> tally = new TreeMap<>(Map.of("edits", 0));

  @OnEachDatabase
  void noForbiddenChangeIsStoredAndNoAllowedOneRefused(Engine engine, @TempDir Path folder)
      throws Exception {
    long first = FIRST_SEED + (long) SEEDS * List.of(Engine.values()).indexOf(engine);
    for (long seed = first; seed < first + SEEDS; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      Layout layout =
          new Layout(seed, random, Files.createDirectory(folder.resolve("seed" + seed)));
      try (Database database = Database.migrated(engine);
          Unit unit = layout.setup().start(database)) {
        database.execute("insert into Person (id) values (1), (2), (3)");
        play(unit, layout, random);
        System.out.printf("Seed %d, %s: %d edits so far%n", seed, layout, tally.get("edits"));
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError(
            "On %s with seed %d, %s: %s".formatted(engine, seed, layout, failure.getMessage()),
            failure);
      }
    }
    System.out.printf("Edits on %s, %d seeds from %d: %s%n", engine, SEEDS, first, tally);
    assertThat(tally.keySet())
        .as("the edits meet every kind of refusal")
        .contains(
            "only update",
            "only create",
            "only reference",
            "parent",
            "leave",
            "cycle",
            "delete",
            "field",
            "owner");
    assertThat(tally.getOrDefault("unstorable", 0)).isLessThan(tally.get("allowed") / 2);
  }

  private void play(Unit unit, Layout layout, Random random) {
    AtomicInteger tags = new AtomicInteger();
    Tables tables = unit.call(em -> Rehearsal.read(em, layout));
    int enough = tally.get("edits") + EDITS;
    while (tally.get("edits") < enough) {
      Rehearsal rehearsal = new Rehearsal(unit, layout, random, tables);
      if (rehearsal.rehearse(tags)) {
        tables = rehearsal.play(tally);
      } else {
        tally.merge("unstorable", 1, Integer::sum);
      }
      if (random.nextBoolean()) {
        tables = share(unit, layout, random, tables);
      }
    }
  }

  /** Stores a few entries, so that the routes of an actor differ. */
  private static Tables share(Unit unit, Layout layout, Random random, Tables tables) {
    List<String> tags =
        tables.rows().keySet().stream().filter(tag -> !tag.startsWith("P")).toList();
    // Hibernate's cache can hold as softly deleted a row that the table still has.
    unit.factory().getCache().evictAll();
    return unit.call(
        em -> {
          for (int i = 0; i < 3 && !tags.isEmpty(); i++) {
            String tag = tags.get(random.nextInt(tags.size()));
            String route =
                List.of(Office.READ, Office.EDIT, Office.MAKE, Office.DROP, Office.SHARE)
                    .get(random.nextInt(tag.startsWith("Label") ? 2 : 5));
            Permissions entries =
                Acl.of(em).on(em.find(layout.classOf(tag), tables.ids().get(tag)));
            Subject person = Subject.of("Person", String.valueOf(1 + random.nextInt(3)));
            if (random.nextInt(4) == 0) {
              entries.deny(route, person);
            } else {
              entries.allow(route, person);
            }
          }
          return Rehearsal.read(em, layout);
        });
  }
}
