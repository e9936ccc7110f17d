package dev.permittable.acl.jpa.internal.restrict;

import dev.permittable.acl.Decision;
import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.decide.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.IdCodec;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.IdCriteria;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.LateBound;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import dev.permittable.acl.jpa.internal.restrict.rewrite.Rewrite;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import org.hibernate.Hibernate;
import org.hibernate.query.sqm.tree.SqmStatement;
import org.jspecify.annotations.Nullable;

/** The methods of a view that are about one entity. They decide by {@code can}, not by a query. */
record SingleRows(Viewpoint view) {
  @Nullable Object find(Method find, Object[] arguments) {
    RequestedLock lock = new RequestedLock(arguments);
    if (lock.isAny() && !isStoredAndVisible(typeOf(arguments[0]), arguments[1])) {
      return null;
    }
    Object entity = Forwarding.call(view.entityManager(), find, lock.withoutIncrement());
    if (entity == null || denial(entity) != null) {
      return null;
    }
    lock.increment(view.entityManager(), entity);
    return entity;
  }

  private static Class<?> typeOf(Object classOrGraph) {
    return classOrGraph instanceof Class<?> type
        ? type
        : ((jakarta.persistence.metamodel.Type<?>)
                LateBound.call(classOrGraph, "getGraphedType").orElseThrow())
            .getJavaType();
  }

  /**
   * Loading it first would leave stale state under the lock; locking it first, a hidden row held.
   */
  private boolean isStoredAndVisible(Class<?> type, Object id) {
    if (!view.hidden().mayInclude(type)) {
      return true;
    }
    IdCodec ids = view.model().permittable(type).hierarchy().ids();
    String text =
        view.session()
            .call(at -> Optional.ofNullable(ids.format(id, at.access().session())))
            .orElse(null);
    if (text == null) {
      return false;
    }
    CriteriaBuilder builder = view.entityManager().getCriteriaBuilder();
    CriteriaQuery<Integer> query = builder.createQuery(Integer.class);
    query.select(builder.literal(1)).where(new IdCriteria(builder, ids).is(query.from(type), text));
    return !view.filtered(
            new Rewrite((SqmStatement<?>) query, Integer.class, view.hidden(), null, false))
        .getResultList()
        .isEmpty();
  }

  @Nullable Object reference(Method reference, Object[] arguments) {
    Class<?> type =
        arguments.length == 2 ? (Class<?>) arguments[0] : MappedUnit.classOf(arguments[0]);
    if (!view.hidden().mayInclude(type)) {
      return Forwarding.call(view.entityManager(), reference, arguments);
    }
    // The system gets a plain reference.
    view.actor();
    Object id = arguments.length == 2 ? arguments[1] : view.idOf(arguments[0]);
    Object entity = view.entityManager().find(type, id);
    if (entity == null || denial(entity) != null) {
      throw new EntityNotFoundException(
          "There is no "
              + type.getSimpleName()
              + " with the id "
              + Names.quote(String.valueOf(id)));
    }
    return entity;
  }

  /**
   * No copy may overwrite or orphan a hidden row, whether it is the one given or a cascaded one.
   */
  Object merge(Object entity) {
    if (entity != null) {
      view.unit().acting().liftingReads(() -> MergeTargets.of(entity, view)).forEach(this::demand);
    }
    return view.entityManager().merge(entity);
  }

  @Nullable Object touch(Method method, Object[] arguments) {
    if (arguments[0] != null) {
      demand(arguments[0]);
    }
    if (method.getName().equals("refresh")) {
      RequestedLock lock = new RequestedLock(arguments);
      Forwarding.call(view.entityManager(), method, lock.withoutIncrement());
      demand(arguments[0]);
      lock.increment(view.entityManager(), arguments[0]);
    } else {
      Forwarding.call(view.entityManager(), method, arguments);
    }
    return null;
  }

  private void demand(Object entity) {
    Decision denial = denial(entity);
    if (denial != null) {
      throw new ForbiddenException(denial);
    }
  }

  private @Nullable Decision denial(Object entity) {
    if (!view.hidden().mayInclude(MappedUnit.classOf(entity))) {
      return null;
    }
    // A proxy for a superclass may stand for a restricted subclass.
    List<String> routes = view.hidden().routesOf(MappedUnit.classOf(Hibernate.unproxy(entity)));
    if (routes.isEmpty()) {
      return null;
    }
    ActorRequest request = view.actor();
    return view.session()
        .call(
            at -> {
              ResolvedActor actor = at.decisions().prepared(request, List.of(entity), true);
              ResolvedEntity resolved = at.decisions().entities().own(entity);
              return routes.stream()
                  .map(route -> at.decisions().decide(actor, route, resolved))
                  .filter(decision -> !decision.allowed())
                  .findFirst();
            })
        .orElse(null);
  }
}
