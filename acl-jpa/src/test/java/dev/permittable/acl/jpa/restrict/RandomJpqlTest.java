package dev.permittable.acl.jpa.restrict;

import static dev.permittable.acl.jpa.restrict.Bookshop.BROWSE;
import static dev.permittable.acl.jpa.restrict.Bookshop.READ;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.RestrictedEntityManager;
import dev.permittable.acl.jpa.restrict.Bookshop.Book;
import dev.permittable.acl.jpa.restrict.Bookshop.Edition;
import dev.permittable.acl.jpa.restrict.Bookshop.Novel;
import dev.permittable.acl.jpa.restrict.Bookshop.Reader;
import dev.permittable.acl.jpa.restrict.Bookshop.Reprint;
import dev.permittable.acl.jpa.restrict.Bookshop.Shelf;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs random statements through a view and plainly, before and after the hidden rows are deleted.
 */
class RandomJpqlTest extends Contract {
  private static final int QUERIES = Integer.getInteger("jpql.queries", 100);

  private enum Outcome {
    /** Right, and other than without the view. */
    NARROWED,
    SAME,
    REFUSED,
    /** Hibernate or the database cannot run the query as it is written, or loads it wrongly. */
    UNRUNNABLE,
    WRONG
  }

  /** A sample's answers with the hidden rows present or after they have gone. */
  private record Answers(Answer plain, Answer viewed, LoadedState stored) {
    boolean failsPlainly() {
      return plain.failure != null || plain.overlong || !plain.loaded.unlike(stored).isEmpty();
    }
  }

  @Override
  protected Setup setup() {
    return Bookshop.setup();
  }

  static LongStream seeds() {
    long first = Long.getLong("jpql.seed", 1);
    return LongStream.range(first, first + Integer.getInteger("jpql.seeds", 3));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theViewGivesWhatADatabaseWithoutTheHiddenRowsGives(long seed) {
    Random random = new Random(seed * 7919);
    Reader reader = unit.call(new RandomStock(random)::fill);
    Class<?> books = seed % 3 == 2 ? Novel.class : Book.class;
    Class<?> editions = seed % 4 == 2 ? Reprint.class : Edition.class;
    boolean shelvesToo = seed % 3 == 0;
    UnaryOperator<EntityManager> restricted =
        em -> {
          if (shelvesToo && editions == Edition.class) {
            return Acl.of(em).as(reader).restrict();
          }
          RestrictedEntityManager view =
              Acl.of(em).as(reader).restrict(books, READ).restrict(editions, READ);
          return shelvesToo ? view.restrict(Shelf.class, BROWSE) : view;
        };
    List<Sample> samples = Stream.generate(() -> RandomJpql.next(random)).limit(QUERIES).toList();

    List<Answers> before = answers(samples, restricted);
    unit.run(
        em -> {
          Actor actor = Acl.of(em).as(reader);
          RandomStock.remove(
              em,
              hidden(em, actor, editions, READ),
              hidden(em, actor, books, READ),
              shelvesToo ? hidden(em, actor, Shelf.class, BROWSE) : List.of());
        });
    List<Answers> after = answers(samples, restricted);

    Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
    List<String> wrong = new ArrayList<>();
    for (int i = 0; i < QUERIES; i++) {
      Outcome outcome = outcome(before.get(i), after.get(i));
      String fault = fault(samples.get(i), outcome, before.get(i), after.get(i));
      counts.merge(fault == null ? outcome : Outcome.WRONG, 1, Integer::sum);
      if (fault != null) {
        wrong.add("%n%s%n  %s".formatted(samples.get(i), fault));
      }
    }
    System.out.printf("JPQL on %s, seed %d: %s%n", engine, seed, counts);
    assertThat(String.join("", wrong)).as("seed %d", seed).isEmpty();
    assertThat(counts.get(Outcome.NARROWED)).isGreaterThan(QUERIES / 10);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void neitherAHiddenRowNorAnUnreadableValueChangesAResult(long seed) {
    Random random = new Random(seed * 104_729);
    Reader reader = unit.call(new RandomStock(random)::fill);
    Map<String, String> secrets = RandomStock.secrets(random);
    List<String> roles = secrets.keySet().stream().map(name -> "no-" + name).toList();
    UnaryOperator<EntityManager> restricted =
        em -> Acl.of(em).as(reader).withRoles(roles).restrict();
    List<Sample> samples = Stream.generate(() -> RandomJpql.next(random)).limit(QUERIES).toList();
    List<Answer> before =
        samples.stream().map(sample -> new Answer(sample, unit, engine, restricted)).toList();

    unit.run(
        em -> {
          Actor actor = Acl.of(em).as(reader);
          RandomStock.remove(
              em,
              hidden(em, actor, Edition.class, READ),
              hidden(em, actor, Book.class, READ),
              hidden(em, actor, Shelf.class, BROWSE));
          secrets.values().forEach(sql -> em.createNativeQuery(sql).executeUpdate());
        });

    Map<String, Integer> counts = new TreeMap<>();
    List<String> wrong = new ArrayList<>();
    for (int i = 0; i < QUERIES; i++) {
      Answer first = before.get(i);
      Answer second = new Answer(samples.get(i), unit, engine, restricted);
      counts.merge(
          first.failure instanceof ForbiddenException
              ? "unreadable"
              : first.failure != null ? "failed" : "answered",
          1,
          Integer::sum);
      if (first.failure == null && second.failure == null && !first.rows.equals(second.rows)) {
        wrong.add("%n%s%n gave %s, and then %s".formatted(samples.get(i), first, second));
      }
    }
    System.out.printf(
        "JPQL without %s on %s, seed %d: %s%n", secrets.keySet(), engine, seed, counts);
    assertThat(String.join("", wrong)).as("seed %d, without %s", seed, secrets.keySet()).isEmpty();
    assertThat(counts).containsKeys("unreadable", "answered");
  }

  private static Outcome outcome(Answers before, Answers after) {
    if (before.viewed.isRefusal()) {
      return Outcome.REFUSED;
    } else if (before.failsPlainly() || after.failsPlainly()) {
      return Outcome.UNRUNNABLE;
    }
    return before.viewed.isLike(before.plain) ? Outcome.SAME : Outcome.NARROWED;
  }

  /** The first oracle that objects; null if none does. */
  private static String fault(Sample sample, Outcome outcome, Answers before, Answers after) {
    Answer viewed = before.viewed;
    if (outcome == Outcome.REFUSED) {
      return sample.usual() && after.plain.failure == null
          ? "is usual, and was refused: " + viewed
          : null;
    } else if (outcome == Outcome.UNRUNNABLE) {
      // No answer is a standard, but if the view has one, the hidden rows must not change it.
      return viewed.failure != null || after.viewed.failure != null || viewed.isLike(after.viewed)
          ? null
          : "gave %s, and without the hidden rows %s".formatted(viewed, after.viewed);
    }
    Answer expected = sample.sound() ? after.plain : after.viewed;
    List<String> lacking = after.viewed.loaded.lacksOf(expected.loaded);
    if (!after.viewed.isLike(expected)) {
      return "with nothing hidden gave %s for %s".formatted(after.viewed, expected);
    } else if (!lacking.isEmpty()) {
      return "with nothing hidden did not load " + lacking;
    } else if (!viewed.isLike(expected)) {
      return "gave %s for %s".formatted(viewed, expected);
    } else if (!sample.mayWrite() && !viewed.changed.isEmpty()) {
      return "wrote " + viewed.changed;
    }
    List<String> spoilt = viewed.loaded.unlike(before.stored);
    return spoilt.isEmpty() ? null : "loaded other than what is stored in " + spoilt;
  }

  private static List<Long> hidden(EntityManager em, Actor actor, Class<?> type, String route) {
    return em.createQuery("from " + type.getSimpleName(), type).getResultList().stream()
        .filter(entity -> !actor.can(route, entity))
        .map(entity -> Long.valueOf(StockedShop.row(entity).substring(1)))
        .toList();
  }

  private List<Answers> answers(List<Sample> samples, UnaryOperator<EntityManager> restricted) {
    LoadedState stored = unit.call(LoadedState::stored);
    return samples.stream()
        .map(
            sample ->
                new Answers(
                    new Answer(sample, unit, engine, em -> em),
                    new Answer(sample, unit, engine, restricted),
                    stored))
        .toList();
  }
}
