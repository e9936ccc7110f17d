package dev.permittable.acl.jpa.restrict;

import dev.permittable.acl.jpa.restrict.Sample.Reading;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hibernate.ScrollMode;
import org.hibernate.ScrollableResults;
import org.hibernate.query.SelectionQuery;

/** What a sample gave and did, in a transaction of its own that ends with a flush. */
final class Answer {
  List<String> rows = List.of();
  LoadedState loaded = LoadedState.of(List.of());

  /** The rows that a bulk statement or a lock changed; for any other sample, each write sent. */
  List<String> changed = List.of();

  /** Whether there are more rows than the limit. */
  boolean overlong;

  Throwable failure;

  Answer(Sample sample, Unit unit, Engine engine, UnaryOperator<EntityManager> through) {
    try (EntityManager em = unit.factory().createEntityManager()) {
      List<String> before = sample.mayWrite() ? changeable(em) : List.of();
      List<String> sent =
          unit.statements(
              () ->
                  unit.transact(
                      em,
                      () -> {
                        if (engine == Engine.POSTGRESQL) {
                          // Without statistics it would take these tables for large, and compile
                          // each query.
                          em.createNativeQuery("select set_config('jit', 'off', true)")
                              .getSingleResult();
                        }
                        read(sample, through.apply(em));
                        em.flush();
                        if (sample.settings().reading() == Reading.UPDATE) {
                          changed = gone(before, changeable(em));
                          unit.rollBack(em);
                        }
                      }));
      if (sample.settings().increments()) {
        changed = gone(before, changeable(em));
      } else if (!sample.mayWrite()) {
        changed =
            sent.stream()
                .filter(sql -> sql.matches("(?s)(insert|update|delete|merge) .*"))
                .toList();
      }
    } catch (RuntimeException | AssertionError | StackOverflowError thrown) {
      failure = thrown;
    }
  }

  private void read(Sample sample, EntityManager em) {
    Query query = sample.settings().applyTo(em.createQuery(sample.jpql()), em);
    List<?> result =
        switch (sample.settings().reading()) {
          case LIST -> query.getResultList();
          case UPDATE -> List.of(query.executeUpdate());
          case STREAM -> {
            try (Stream<?> stream = query.getResultStream()) {
              yield stream.toList();
            }
          }
          case SCROLL -> scroll(query.unwrap(org.hibernate.query.Query.class));
        };
    Stream<String> texts = result.stream().map(StockedShop::row);
    if (sample.settings().reading() != Reading.LIST && sample.settings().most() < 0) {
      // Hibernate repeats an entity for each element that it loads along, which nothing filters.
      texts = texts.distinct();
    }
    rows = (sample.isOrdered() ? texts : texts.sorted()).toList();
    loaded = LoadedState.of(result);
    overlong = sample.settings().most() >= 0 && rows.size() > sample.settings().most();
  }

  private static List<Object> scroll(SelectionQuery<?> query) {
    List<Object> all = new ArrayList<>();
    try (ScrollableResults<?> cursor = query.scroll(ScrollMode.FORWARD_ONLY)) {
      while (cursor.next()) {
        all.add(cursor.get());
      }
    }
    return all;
  }

  /** Each row that a sample can change, with the values that it would. */
  private static List<String> changeable(EntityManager em) {
    return em
        .createQuery(
            """
            select 'Book', id, version, pages from Book
            union all select 'Edition', id.serial, version, copies from Edition
            union all select 'Review', id, 0, stars from Review
            union all select 'Cover', id, 0, width from Cover
            """,
            Object[].class)
        .getResultList()
        .stream()
        .map(StockedShop::row)
        .toList();
  }

  private static List<String> gone(List<String> before, List<String> after) {
    return before.stream()
        .filter(row -> !after.contains(row))
        .map(row -> row.replaceFirst("/[^/]*/[^/]*$", ""))
        .sorted()
        .toList();
  }

  boolean isRefusal() {
    return failure != null
        && String.valueOf(failure.getMessage()).startsWith("The query cannot be restricted");
  }

  boolean isLike(Answer other) {
    return failure == null && rows.equals(other.rows) && changed.equals(other.changed);
  }

  @Override
  public String toString() {
    return failure != null
        ? failure.toString()
        : rows + (changed.isEmpty() ? "" : ", changing " + changed);
  }
}
