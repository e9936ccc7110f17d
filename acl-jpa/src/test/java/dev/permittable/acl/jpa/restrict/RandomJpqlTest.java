package dev.permittable.acl.jpa.restrict;

import static dev.permittable.acl.jpa.restrict.Bookshop.BROWSE;
import static dev.permittable.acl.jpa.restrict.Bookshop.READ;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.RestrictedEntityManager;
import dev.permittable.acl.jpa.restrict.Bookshop.Book;
import dev.permittable.acl.jpa.restrict.Bookshop.Novel;
import dev.permittable.acl.jpa.restrict.Bookshop.Numbered;
import dev.permittable.acl.jpa.restrict.Bookshop.Reader;
import dev.permittable.acl.jpa.restrict.Bookshop.Shelf;
import dev.permittable.acl.jpa.restrict.RandomJpql.Sample;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs random JPQL through a view, then deletes the hidden rows and runs it plainly. */
class RandomJpqlTest extends Contract {
  private static final int QUERIES = Integer.getInteger("jpql.queries", 60);
  private static final String REFUSED = "The query cannot be restricted";

  private enum Outcome {
    /** Right, and other than without the view. */
    NARROWED,
    SAME,
    REFUSED,
    /** Hibernate or the database cannot run the query as it is written. */
    UNRUNNABLE,
    /** Only the view threw: with subclasses, Hibernate at times writes SQL that cannot run. */
    FAILED,
    WRONG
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
    Class<? extends Book> books = seed % 3 == 2 ? Novel.class : Book.class;
    boolean shelvesToo = seed % 3 == 0;
    RandomJpql generator = new RandomJpql(random);
    List<Sample> samples = Stream.generate(generator::next).limit(QUERIES).toList();

    List<Object> unfiltered = answers(samples, em -> em);
    UnaryOperator<EntityManager> restricted =
        em -> {
          RestrictedEntityManager view = Acl.of(em).as(reader).restrict(books, READ);
          return shelvesToo ? view.restrict(Shelf.class, BROWSE) : view;
        };
    List<Object> viewed = answers(samples, restricted);
    unit.run(
        em -> {
          Actor actor = Acl.of(em).as(reader);
          RandomStock.remove(
              em,
              hidden(em, actor, books, READ),
              shelvesToo ? hidden(em, actor, Shelf.class, BROWSE) : List.of());
        });
    List<Object> expected = new ArrayList<>();
    for (Sample sample : samples) {
      Object plain = answer(sample, em -> em);
      // Where Hibernate's answer is no standard, the hidden rows must still make no difference.
      expected.add(sample.sound() || !(plain instanceof List) ? plain : answer(sample, restricted));
    }

    Map<Outcome, List<String>> outcomes = new EnumMap<>(Outcome.class);
    Stream.of(Outcome.values()).forEach(outcome -> outcomes.put(outcome, new ArrayList<>()));
    for (int i = 0; i < QUERIES; i++) {
      outcomes
          .get(judge(samples.get(i), viewed.get(i), expected.get(i), unfiltered.get(i)))
          .add(
              "%n%s%n  gave %s%n  for  %s"
                  .formatted(samples.get(i).jpql(), viewed.get(i), expected.get(i)));
    }
    System.out.printf("JPQL on %s, seed %d:", engine, seed);
    outcomes.forEach((outcome, queries) -> System.out.printf(" %d %s", queries.size(), outcome));
    System.out.println();
    outcomes.get(Outcome.FAILED).forEach(System.out::println);
    assertThat(outcomes.get(Outcome.WRONG)).as("seed %d", seed).isEmpty();
    assertThat(outcomes.get(Outcome.FAILED)).hasSizeLessThanOrEqualTo(QUERIES / 100);
    assertThat(outcomes.get(Outcome.NARROWED)).hasSizeGreaterThan(QUERIES / 10);
  }

  private static Outcome judge(Sample sample, Object viewed, Object expected, Object unfiltered) {
    if (viewed instanceof Throwable failure
        && String.valueOf(failure.getMessage()).startsWith(REFUSED)) {
      return sample.usual() ? Outcome.WRONG : Outcome.REFUSED;
    } else if (!(expected instanceof List)) {
      return Outcome.UNRUNNABLE;
    } else if (viewed.equals(expected)) {
      return viewed.equals(unfiltered) ? Outcome.SAME : Outcome.NARROWED;
    }
    return viewed instanceof Throwable && sample.jpql().matches(".*(Novel|Atlas).*")
        ? Outcome.FAILED
        : Outcome.WRONG;
  }

  private static List<Long> hidden(
      EntityManager em, Actor actor, Class<? extends Numbered> type, String route) {
    return em.createQuery("from " + type.getSimpleName(), type).getResultStream().toList().stream()
        .filter(entity -> !actor.can(route, entity))
        .map(Numbered::id)
        .toList();
  }

  private List<Object> answers(List<Sample> samples, UnaryOperator<EntityManager> through) {
    return samples.stream().map(sample -> answer(sample, through)).toList();
  }

  /** The sorted rows, or the failure. */
  private Object answer(Sample sample, UnaryOperator<EntityManager> through) {
    try {
      return unit.call(
          em -> {
            if (engine == Engine.POSTGRESQL) {
              // Without statistics it would take these tables for large, and compile each query.
              em.createNativeQuery("select set_config('jit', 'off', true)").getSingleResult();
            }
            return rows(through.apply(em).createQuery(sample.jpql()).getResultList());
          });
    } catch (RuntimeException | AssertionError failure) {
      return failure;
    }
  }

  private static List<String> rows(List<?> rows) {
    return rows.stream().map(StockedShop::row).sorted().toList();
  }
}
