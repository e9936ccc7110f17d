package dev.permittable.acl.jpa.model;

import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One seed's rules and transactions, with questions before and after each commit or rollback. */
final class History {

  private static final int STEPS = 12;
  private static final int QUESTIONS = Integer.getInteger("model.questions", 1);

  private final Dice dice;
  private final RandomRules rules;
  private final Tally tally;
  private final List<String> log = new ArrayList<>();
  private Facts facts = new Facts();

  History(long seed, Engine engine, Tally tally) {
    this.tally = tally;
    // Each database gets histories of its own, which covers more for the same time.
    dice = new Dice(seed * Engine.values().length + List.of(Engine.values()).indexOf(engine));
    rules = new RandomRules(dice);
  }

  void run(Database database, int transactions) {
    Setup setup =
        Setup.of(
            Stream.concat(World.SUBJECTS.stream(), World.ITEMS.stream()).toArray(Class<?>[]::new));
    try (Unit unit = RandomPolicy.using(rules, () -> setup.start(database))) {
      unit.run(this::populate);
      for (int i = 0; i < transactions; i++) {
        try (EntityManager em = unit.factory().createEntityManager()) {
          transact(em);
        }
      }
    }
  }

  /** The properties that give a history its size. */
  static String sizes() {
    return "-Dmodel.entities=%d -Dmodel.questions=%d".formatted(Steps.ENTITIES, QUESTIONS);
  }

  /** The latest steps, for a failure's message. */
  String tail() {
    return String.join("\n  ", log.subList(Math.max(0, log.size() - 30), log.size()));
  }

  private void populate(EntityManager em) {
    Steps steps = new Steps(dice, facts, em, log);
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

  private void transact(EntityManager em) {
    Facts before = facts.copy();
    inTransaction(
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
            em.getTransaction().rollback();
            facts = before;
          }
        });
    if (dice.oneIn(2)) {
      log.add("clear");
      em.clear();
    }
    inTransaction(em, this::ask);
  }

  private void ask(Steps steps) {
    log.add("ask");
    for (int i = 0; i < QUESTIONS; i++) {
      new Comparison(steps, rules, tally).run();
    }
  }

  private void inTransaction(EntityManager em, Consumer<Steps> work) {
    log.add("begin");
    em.getTransaction().begin();
    try {
      work.accept(new Steps(dice, facts, em, log));
      if (em.getTransaction().isActive()) {
        em.getTransaction().commit();
      }
    } finally {
      if (em.getTransaction().isActive()) {
        em.getTransaction().rollback();
      }
    }
  }
}
