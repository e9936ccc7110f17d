package dev.permittable.acl.jpa.decide.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.MovingClock;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hibernate.Session;

/** One seed's rules and transactions, with questions before and after each commit or rollback. */
public final class History {
  private static final int STEPS = 12;
  private static final int QUESTIONS = Integer.getInteger("model.questions", 1);

  private final Dice dice;
  private final Engine engine;
  private final RandomRules rules;
  private final Tally tally;
  private final List<String> log = new ArrayList<>();
  private final MovingClock clock = new MovingClock(TimeSteps.START);
  private Facts facts;

  private History(long seed, Engine engine, Map<String, Long> counts) {
    this.engine = engine;
    tally = new Tally(counts);
    // Each database gets histories of its own, which covers more for the same time.
    dice = new Dice(seed * Engine.values().length + List.of(Engine.values()).indexOf(engine));
    rules = new RandomRules(dice);
    facts = new Facts(new Mapping(seed, engine));
  }

  /** The way in from outside the {@link WorldLoader}, which shares no class of this package. */
  public static void play(
      long seed, Database database, int transactions, Map<String, Long> counts) {
    History history = new History(seed, database.engine(), counts);
    try {
      history.run(database, transactions);
    } catch (AssertionError | RuntimeException failure) {
      List<String> log = history.log;
      throw new AssertionError(
          "%s\nMapping: %s\nLatest steps:\n  %s"
              .formatted(
                  failure.getMessage(),
                  history.facts.mapping,
                  String.join("\n  ", log.subList(Math.max(0, log.size() - 30), log.size()))),
          failure);
    }
  }

  /** The properties that give a history its size. */
  static String sizes(Engine engine) {
    return "-Dmodel.entities=%d -Dmodel.questions=%d -Dmodel.lists=%d"
        .formatted(Steps.ENTITIES, QUESTIONS, Comparison.listsOneIn(engine));
  }

  private void run(Database database, int transactions) {
    Class<?>[] entities =
        Stream.of(World.SUBJECTS, World.ITEMS, List.of(World.Sponsor.class))
            .flatMap(List::stream)
            .toArray(Class<?>[]::new);
    Setup setup =
        facts
            .mapping
            .settings(Setup.of(entities))
            .with("permittable.clock", clock)
            .with("permittable.policy", rules.ofUnit())
            .with("permittable.actor", (Supplier<Object>) () -> Acl.SYSTEM)
            .with("permittable.history", facts.mapping.has(Mapping.Trait.HISTORY));
    try (Unit unit = RandomPolicy.using(rules, () -> setup.start(database))) {
      if (facts.mapping.stage == Mapping.Stage.OLD_CODES) {
        // Hibernate's own column has a check that admits only today's codes.
        Stream.concat(World.SUBJECTS.stream(), World.ITEMS.stream())
            .map(Declared::table)
            .distinct()
            .forEach(
                table ->
                    database.execute(
                        "alter table " + table + " drop column stage",
                        "alter table " + table + " add stage varchar(8)"));
      }
      facts.mapping.softLinks.addAll(
          database.column(
              "select table_name from information_schema.columns where lower(column_name) = 'deleted'"
                  + " and (lower(table_name) like '%_person' or lower(table_name) = 'person_team') and table_schema = "
                  + engine.currentSchema()));
      unit.run(this::populate);
      for (int i = 0; i < transactions; i++) {
        try (EntityManager em = unit.factory().createEntityManager()) {
          transact(unit, em);
        }
        if (facts.mapping.enforced) {
          new Attempts(unit, facts, rules, tally, dice).run();
        }
      }
      assertThat(unit.poolWarnings()).isEmpty();
    }
  }

  private void populate(EntityManager em) {
    Steps steps = new Steps(dice, facts, engine, clock, em, log);
    for (int i = 0; i < Steps.ENTITIES; i++) {
      new EntitySteps(steps).create(dice.pick(i < 12 ? World.SUBJECTS : World.ITEMS));
    }
    for (int i = 0; i < 2 * Steps.ENTITIES; i++) {
      steps.takeOne();
    }
    for (int i = 0; i < Steps.ENTITIES / 2; i++) {
      steps.withAny(facts.rowsOf(World.Item.class), new EntrySteps(steps)::edit);
    }
  }

  private void transact(Unit unit, EntityManager em) {
    Facts before = facts.copy();
    inTransaction(
        unit,
        em,
        steps -> {
          // The second round finds what the first one's questions left in memory.
          for (int round = 0; round < 2; round++) {
            for (int left = 1 + dice.below(STEPS); left > 0; left--) {
              steps.takeOne();
            }
            ask(steps);
          }
          if (dice.oneIn(4)) {
            log.add("roll back");
            unit.rollBack(em);
            // Hibernate caches what a transaction reads of its own writes.
            unit.factory().getCache().evictAll();
            facts = before;
            facts.passTo(clock.instant());
          }
        });
    if (dice.oneIn(2)) {
      log.add("clear");
      em.clear();
    }
    inTransaction(unit, em, this::ask);
  }

  private void ask(Steps steps) {
    if (facts.mapping.has(Mapping.Trait.FILTERS) && dice.oneIn(2)) {
      askUnderFilter(steps);
    } else {
      compare(steps);
    }
  }

  /** What was loaded under the filter stays narrowed after it, so no write may follow on that. */
  private void askUnderFilter(Steps steps) {
    Session session = steps.em().unwrap(Session.class);
    session.flush();
    if (dice.oneIn(2)) {
      log.add("clear");
      session.clear();
    }
    log.add("enable the filter");
    session.enableFilter(Mapping.FILTER);
    compare(steps);
    log.add("disable the filter");
    session.disableFilter(Mapping.FILTER);
    if (dice.oneIn(2)) {
      compare(steps);
    }
    session.clear();
  }

  private void compare(Steps steps) {
    log.add("ask");
    for (int i = 0; i < QUESTIONS; i++) {
      Comparison comparison = new Comparison(steps, rules, tally);
      if (facts.mapping.has(Mapping.Trait.ENDS) && !dice.oneIn(4)) {
        comparison.letTimePass();
      }
      comparison.run();
    }
  }

  private void inTransaction(Unit unit, EntityManager em, Consumer<Steps> work) {
    log.add("begin");
    unit.transact(em, () -> work.accept(new Steps(dice, facts, engine, clock, em, log)));
  }
}
