package dev.permittable.acl.jpa.restrict;

import static jakarta.persistence.FetchType.LAZY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.reflect.Beans;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.fixture.Routes;
import dev.permittable.acl.jpa.internal.hibernate.Scopes;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.Rules;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.query.sqm.tree.SqmStatement;
import org.hibernate.query.sqm.tree.expression.ValueBindJpaCriteriaParameter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A view keeps its translated queries, and each actor still gets their own rows. */
class KeptQueriesTest extends Contract {
  private static final String READ = "slips#read";
  private static final String ALL = "select s.id from Slip s order by s.id";

  @Entity(name = "Desk")
  @Permitted
  static class Desk {
    @Id Long id;
  }

  @Entity(name = "Clerk")
  @Permitted(groups = "desk")
  static class Clerk {
    @Id Long id;
    boolean senior;

    @ManyToOne(fetch = LAZY)
    Desk desk;
  }

  static class Slips implements Policy {
    @Override
    public void define(Routes routes) {
      routes
          .on(READ)
          .allow(Rules.actorBelongsTo("desk"))
          .allow(Rules.hasRole("auditor"))
          .allow(Rules.actor("senior").is(true));
    }
  }

  @Entity(name = "Slip")
  @Permittable(
      policy = Slips.class,
      masks = @Mask(route = READ, owner = "author", deny = "Clerk:3"))
  static class Slip {
    @Id Long id;

    @ManyToOne(fetch = LAZY)
    Clerk author;

    @ManyToOne(fetch = LAZY)
    Desk desk;
  }

  @Override
  protected Setup setup() {
    return Setup.of(Desk.class, Clerk.class, Slip.class);
  }

  private static Subject clerk(long id) {
    return Subject.of("Clerk", Long.toString(id));
  }

  /**
   * Each clerk has written the slip of their number. 4 and 5 have desks, 6 is senior, and 7 and 8
   * have roles.
   */
  @BeforeEach
  void fill() {
    database.execute(
        "insert into Desk (id) values (1), (2)",
        "insert into Clerk (id, senior, desk_id) values (1, false, null), (2, false, null), (3, false, null), (4, false, 1), (5, false, 2), (6, true, null), (7, false, null), (8, false, null)",
        "insert into Slip (id, author_id, desk_id) values (1, 1, 1), (2, 2, 2), (3, 3, null), (4, 4, null), (5, 5, null), (6, 6, null), (7, 7, null), (8, 8, null)");
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          Map.of(7L, "auditor", 8L, "temp")
              .forEach(
                  (id, role) -> {
                    acl.roles().create(role);
                    acl.roles().assign(clerk(id), role);
                  });
          acl.on(em.find(Slip.class, 3L)).allow(READ, clerk(2));
          acl.on(em.find(Slip.class, 8L)).deny(READ, Subject.role("temp"));
        });
  }

  private List<Long> list(Subject who, String jpql, int limit) {
    return unit.call(
        em ->
            Acl.of(em)
                .as(who)
                .restrict(Slip.class, READ)
                .createQuery(jpql, Long.class)
                .setMaxResults(limit)
                .getResultList());
  }

  @Test
  void actorsOfOneShapeAndOfOthersGetTheirOwnRowsInAnyOrder() {
    List<Long> all = List.of(1L, 2L, 3L, 4L, 5L, 6L, 7L, 8L);
    List<List<Long>> expected =
        List.of(
            List.of(1L),
            List.of(2L, 3L),
            List.of(),
            List.of(1L, 4L),
            List.of(2L, 5L),
            all,
            all,
            List.of(),
            List.of());
    for (int id : new Random(1).ints(60, 1, 10).toArray()) {
      assertThat(list(clerk(id), ALL, 20)).as("clerk %d", id).isEqualTo(expected.get(id - 1));
    }
  }

  @Test
  void aSecondActorOfTheSameShapeNeedsNoTranslation() {
    var plans =
        unit.factory()
            .unwrap(SessionFactoryImplementor.class)
            .getQueryEngine()
            .getInterpretationCache();
    int before = plans.getNumberOfCachedQueryPlans();

    assertThat(list(clerk(1), ALL + " asc", 20)).containsExactly(1L);
    assertThat(list(clerk(2), ALL + " asc", 20)).containsExactly(2L, 3L);

    assertThat(plans.getNumberOfCachedQueryPlans()).isEqualTo(before + 1);
  }

  @Test
  void everyLimitHoldsAndOnlyAFewMakeStatementsOfTheirOwn() {
    Set<String> sent = new HashSet<>();
    for (int limit = 1; limit <= 8; limit++) {
      int size = limit;
      List<String> all =
          unit.statements(() -> assertThat(list(clerk(6), ALL + " desc", size)).hasSize(size));
      sent.add(all.get(all.size() - 1));
    }
    assertThat(sent).hasSize(engine == Engine.POSTGRESQL ? 5 : 1);
  }

  @Test
  void whatIsKeptIsBoundedAndHoldsNoKeyOfAnActor() {
    assumeTrue(engine == Engine.H2);
    unit.run(
        em -> {
          EntityManager view = Acl.of(em).as(clerk(1)).restrict(Slip.class, READ);
          IntStream.range(0, 10_000)
              .forEach(n -> view.createQuery("select s.id + " + n + " from Slip s"));
        });
    list(clerk(1), ALL, 20);
    Map<?, ?> kept =
        (Map<?, ?>) Beans.read(Scopes.of(unit.factory()).factory().views().kept(), "kept");

    assertThat(kept).hasSize(1000);
    List<Object> statements =
        kept.values().stream()
            .filter(Record.class::isInstance)
            .map(filtered -> Beans.read(filtered, "statement"))
            .toList();
    assertThat(statements)
        .isNotEmpty()
        .allSatisfy(
            statement ->
                assertThat(
                        ((SqmStatement<?>) statement)
                            .resolveParameters()
                            .getJpaCriteriaParamResolutions()
                            .keySet())
                    .isNotEmpty()
                    .noneMatch(ValueBindJpaCriteriaParameter.class::isInstance));
  }
}
