package dev.permittable.acl.jpa.internal.restrict;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.internal.change.write.Acting;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.restrict.rewrite.HiddenRows;
import dev.permittable.acl.jpa.internal.restrict.rewrite.Rewrite;
import dev.permittable.acl.jpa.internal.session.PerSession;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaUpdate;
import org.jspecify.annotations.Nullable;

/** Who looks through a view, at which entity manager, and what is hidden from them. */
record Viewpoint(
    Actor actor,
    EntityManager entityManager,
    PerSession<SessionAccess> session,
    Model model,
    Acting acting,
    HiddenRows hidden) {
  Viewpoint hiding(Class<?> type, String route) {
    return new Viewpoint(actor, entityManager, session, model, acting, hidden.and(type, route));
  }

  /** A refused write dooms its transaction. */
  void refuse(ForbiddenException refusal) {
    if (!acting.reportsOnly()) {
      session.run(SessionAccess::markForRollback);
    }
    acting.refuse(refusal);
  }

  /** Whether the entity manager is a shared one outside a transaction, with a session per call. */
  boolean isBetweenSessions() {
    return !session.call(SessionAccess::session).isOpen();
  }

  @Nullable Object idOf(Object entity) {
    return entityManager.getEntityManagerFactory().getPersistenceUnitUtil().getIdentifier(entity);
  }

  /** Hibernate's query for a statement with the actor's predicates. */
  Query filtered(Rewrite rewrite) {
    CommonAbstractCriteria statement = rewrite.filtered(actor::where);
    if (statement instanceof CriteriaUpdate<?> update) {
      return entityManager.createQuery(update);
    }
    return statement instanceof CriteriaDelete<?> delete
        ? entityManager.createQuery(delete)
        : entityManager.createQuery((CriteriaQuery<?>) statement);
  }
}
