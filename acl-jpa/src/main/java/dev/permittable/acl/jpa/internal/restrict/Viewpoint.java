package dev.permittable.acl.jpa.internal.restrict;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.restrict.rewrite.HiddenRows;
import dev.permittable.acl.jpa.internal.restrict.rewrite.Rewrite;
import dev.permittable.acl.jpa.internal.restrict.rewrite.Unfilterable;
import dev.permittable.acl.jpa.internal.session.PerSession;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Parameter;
import jakarta.persistence.Query;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaUpdate;
import java.util.function.Supplier;
import org.hibernate.query.hql.spi.SqmQueryImplementor;
import org.jspecify.annotations.Nullable;

/** Who looks through a view, at which entity manager, and what is hidden from them. */
record Viewpoint(
    Supplier<ActorRequest> who,
    EntityManager entityManager,
    PerSession<ViewSession> session,
    ViewUnit unit,
    HiddenRows hidden,
    Kind kind) {
  /** Where the hidden rows come from, and so how much else a view lets pass. */
  enum Kind {
    /** Some class was named with a route. No native SQL passes. */
    NAMED,
    /** Only from {@code @Enforced}. Native SQL passes unless it names such a table. */
    ENFORCED,
    /** The same for whoever acts, who gets Hibernate's own query if that reaches no such class. */
    ACTING
  }

  ActorRequest actor() {
    return who.get();
  }

  /** Refuses native SQL that could meet a hidden row, or write an enforced one. */
  void requireHarmless(String what, String sql, Class<?> result) {
    if (kind == Kind.NAMED) {
      throw Unfilterable.nativeSql(what);
    }
    unit.tables().requireNone(what, sql, result, hidden);
  }

  Model model() {
    return unit.model();
  }

  Viewpoint hiding(Class<?> type, String route) {
    return new Viewpoint(
        who,
        entityManager,
        session,
        unit,
        hidden.and(type, unit.routes().resolve(route)),
        Kind.NAMED);
  }

  /** A refused write dooms its transaction. */
  void refuse(ForbiddenException refusal) {
    if (!unit.acting().reportsOnly()) {
      session.run(at -> at.access().markForRollback());
    }
    unit.acting().refuse(refusal);
  }

  /** Whether the entity manager is a shared one outside a transaction, with a session per call. */
  boolean isBetweenSessions() {
    return !session.call(at -> at.access().session()).isOpen();
  }

  @Nullable Object idOf(Object entity) {
    return entityManager.getEntityManagerFactory().getPersistenceUnitUtil().getIdentifier(entity);
  }

  /** Hibernate's query for a statement with the actor's predicates. */
  Query filtered(Rewrite rewrite) {
    ActorRequest actor = actor();
    CommonAbstractCriteria statement =
        session.call(
            at -> at.lists().filter(actor, false, listing -> rewrite.filtered(listing::where)));
    if (statement instanceof CriteriaUpdate<?> update) {
      return entityManager.createQuery(update);
    }
    return statement instanceof CriteriaDelete<?> delete
        ? entityManager.createQuery(delete)
        : entityManager.createQuery((CriteriaQuery<?>) statement);
  }

  /** The same for a select that is kept for other actors. */
  @SuppressWarnings("unchecked") // Each slot makes values of its parameter's class.
  Query filtered(KeptQueries.Outline outline, @Nullable Integer limit, Supplier<Rewrite> rewrite) {
    ActorRequest actor = actor();
    return session.call(
        at ->
            at.lists()
                .filter(
                    actor,
                    true,
                    listing -> {
                      KeptQueries.FilteredTree kept =
                          unit.kept().filtered(outline, listing, limit, rewrite);
                      Query query = entityManager.createQuery(kept.statement());
                      kept.slots()
                          .forEach(
                              slot ->
                                  query.setParameter(
                                      (Parameter<Object>) slot.parameter(),
                                      slot.value().apply(listing)));
                      if (kept.statement() instanceof FixedSelect) {
                        query.unwrap(SqmQueryImplementor.class).setQueryPlanCacheable(true);
                      }
                      return query;
                    }));
  }
}
