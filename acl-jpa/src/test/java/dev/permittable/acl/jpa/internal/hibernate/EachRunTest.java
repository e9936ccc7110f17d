package dev.permittable.acl.jpa.internal.hibernate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.internal.hibernate.ExecutionTime.Binding;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.MovingClock;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.hibernate.query.sqm.tree.expression.ValueBindJpaCriteriaParameter;
import org.hibernate.sql.exec.spi.JdbcParameterBindings;
import org.junit.jupiter.api.Test;

/** What a list works out on each run, also if Hibernate were to do what it does not do today. */
class EachRunTest extends Contract {
  private final MovingClock clock = new MovingClock(Instant.EPOCH);

  @Override
  protected Setup setup() {
    return Setup.of(Note.class)
        .cached()
        .with("hibernate.cache.use_query_cache", "true")
        .with("hibernate.criteria.plan_cache_enabled", "true")
        .with("permittable.clock", clock);
  }

  @Test
  void aCheckRunsEachTimeThoughThePlanAndTheResultCouldBeCached() {
    unit.persist(new Note(1));
    AtomicInteger checks = new AtomicInteger();

    unit.run(
        em -> {
          TypedQuery<Note> query =
              notes(
                      em,
                      "? = 1",
                      scope()
                          .criteria()
                          .oneAfter(scope().criteria().check(checks::incrementAndGet)))
                  .setHint("org.hibernate.cacheable", true);
          for (int run = 1; run <= 3; run++) {
            assertThat(query.getResultList()).hasSize(1);
            assertThat(checks).hasValue(run);
          }
        });
  }

  @Test
  void aCheckCannotBeBoundPastItsType() throws SQLException {
    Object value =
        ((ValueBindJpaCriteriaParameter<?>)
                scope().criteria().oneAfter(scope().criteria().check(() -> {})))
            .getValue();

    assertThatThrownBy(
            () -> new ObjectOutputStream(OutputStream.nullOutputStream()).writeObject(value))
        .isInstanceOf(NotSerializableException.class);
    try (Connection connection = database.connect();
        PreparedStatement statement = connection.prepareStatement("select ? = 1")) {
      assertThatThrownBy(
              () -> {
                statement.setObject(1, value);
                statement.execute();
              })
          .isInstanceOf(SQLException.class);
    }
  }

  @Test
  void theTimeIsOneWithinARunAndNewInTheNextEvenWithTheSameBindings() throws SQLException {
    var type =
        unit.factory()
            .unwrap(SessionFactoryImplementor.class)
            .getTypeConfiguration()
            .getBasicTypeForJavaType(LocalDateTime.class);
    List<Binding> cached = List.of(new Binding(type, scope(), 1), new Binding(type, scope(), 1));
    List<Binding> other = List.of(new Binding(type, scope(), 2), new Binding(type, scope(), 2));
    String time = engine.isMySqlFamily() ? "cast(? as datetime)" : "cast(? as timestamp)";

    try (Connection connection = database.connect();
        PreparedStatement statement =
            connection.prepareStatement(
                "select extract(year from %1$s), extract(year from %1$s)".formatted(time))) {
      int year = 2030;
      for (List<Binding> plan : List.of(cached, cached, other)) {
        year += 10;
        clock.set(Instant.parse(year + "-06-01T00:00:00Z"));
        plan.get(0).bindParameterValue(statement, 1, JdbcParameterBindings.NO_BINDINGS, null);
        clock.set(Instant.parse((year + 1) + "-06-01T00:00:00Z"));
        plan.get(1).bindParameterValue(statement, 2, JdbcParameterBindings.NO_BINDINGS, null);

        try (ResultSet row = statement.executeQuery()) {
          row.next();
          assertThat(List.of(row.getInt(1), row.getInt(2))).containsOnly(year);
        }
      }
    }
  }

  @Test
  void aQueryFailsIfHibernatePassesTheTimesNodeBy() {
    Expression<?> inner = ((ExecutionTime) scope().criteria().now()).getSubPredicate();

    assertThatThrownBy(() -> unit.run(em -> notes(em, "(?) is not null", inner).getResultList()))
        .isInstanceOf(PersistenceException.class)
        .hasMessageContaining("permittable_now");
  }

  private TypedQuery<Note> notes(EntityManager em, String condition, Expression<?> argument) {
    HibernateCriteriaBuilder builder = scope().criteria().builder();
    CriteriaQuery<Note> query = builder.createQuery(Note.class);
    query.from(Note.class);
    return em.createQuery(
        query.where(builder.wrap(builder.sql(condition, Boolean.class, argument))));
  }

  private FactoryScope scope() {
    return Scopes.of(unit.factory()).factory();
  }
}
