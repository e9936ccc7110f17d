package dev.permittable.acl.jpa.decide;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.Roles;
import dev.permittable.acl.jpa.support.Contract;
import jakarta.persistence.EntityManager;
import jakarta.persistence.criteria.CriteriaQuery;
import java.sql.Connection;
import java.sql.Savepoint;
import java.util.List;
import org.hibernate.Session;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test an entity manager with a running transaction. */
public abstract class InTransaction extends Contract {
  protected EntityManager em;
  protected Acl acl;
  protected Roles roles;

  @BeforeEach
  protected final void begin() {
    em = unit.factory().createEntityManager();
    em.getTransaction().begin();
    acl = Acl.of(em);
    roles = acl.roles();
  }

  @AfterEach
  protected final void end() {
    try (EntityManager closing = em) {
      if (closing.getTransaction().isActive()) {
        closing.getTransaction().rollback();
      }
    }
  }

  /** Commits, detaches every entity and begins the next transaction. */
  protected final void commit() {
    em.getTransaction().commit();
    em.clear();
    em.getTransaction().begin();
  }

  protected final <T> T save(T entity) {
    em.persist(entity);
    return entity;
  }

  /** Creates the role and assigns it. */
  protected final void give(Object subject, String role) {
    roles.create(role);
    roles.assign(subject, role);
  }

  /** Asserts that the SQL filter and the checks in memory both allow just these entities. */
  protected final <T> void assertAllowed(
      Actor actor, String route, Class<T> type, Object... expected) {
    List<Object> wanted = ids(List.of(expected));
    assertThat(ids(actor.query(route, type).getResultList()))
        .as("listed for %s", route)
        .containsExactlyInAnyOrderElementsOf(wanted);
    assertThat(ids(every(type).stream().filter(entity -> actor.can(route, entity)).toList()))
        .as("allowed for %s", route)
        .containsExactlyInAnyOrderElementsOf(wanted);
  }

  protected final <T> List<T> every(Class<T> type) {
    CriteriaQuery<T> query = em.getCriteriaBuilder().createQuery(type);
    return em.createQuery(query.select(query.from(type))).getResultList();
  }

  protected final List<Object> ids(List<?> entities) {
    return entities.stream().map(unit.factory().getPersistenceUnitUtil()::getIdentifier).toList();
  }

  /** Runs the work, rolls it back to a savepoint, and clears the entity manager. */
  protected final void rollBackToSavepoint(Runnable work) {
    Session session = em.unwrap(Session.class);
    Savepoint savepoint = session.doReturningWork(Connection::setSavepoint);
    work.run();
    session.doWork(connection -> connection.rollback(savepoint));
    em.clear();
  }
}
