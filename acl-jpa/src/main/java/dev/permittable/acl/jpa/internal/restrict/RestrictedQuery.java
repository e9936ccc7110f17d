package dev.permittable.acl.jpa.internal.restrict;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.restrict.rewrite.BulkWrites;
import dev.permittable.acl.jpa.internal.restrict.rewrite.HiddenRows;
import dev.permittable.acl.jpa.internal.restrict.rewrite.Locks;
import dev.permittable.acl.jpa.internal.restrict.rewrite.Rewrite;
import dev.permittable.acl.jpa.internal.restrict.rewrite.Unfilterable;
import jakarta.persistence.Query;
import jakarta.persistence.StoredProcedureQuery;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hibernate.query.NativeQuery;
import org.hibernate.query.hql.spi.SqmQueryImplementor;
import org.hibernate.query.spi.DomainQueryExecutionContext;
import org.hibernate.query.sqm.tree.SqmStatement;
import org.jspecify.annotations.Nullable;

/**
 * A query of a view. The caller's settings go to the query as written, which checks them and never
 * runs if it names a restricted class. Each run makes a filtered query and repeats the settings on
 * it, so a query that is kept follows the actor's rights.
 */
final class RestrictedQuery extends Forwarding {
  private static final Set<String> RUNS =
      Set.of(
          "executeUpdate",
          "getResultCount",
          "getResultList",
          "getResultStream",
          "getSingleResult",
          "getSingleResultOrNull",
          "list",
          "scroll",
          "stream",
          "uniqueResult",
          "uniqueResultOptional");

  private static final Set<String> STREAMS = Set.of("getResultStream", "scroll", "stream");

  /** Hibernate's keyed pages add paths to the statement as they run. */
  private static final Set<String> WAYS_OUT = Set.of("getKeyedResultList", "getSession");

  private final Viewpoint view;
  private final Query written;
  private final SqmQueryImplementor<?> own;
  private final Class<?> resultType;
  private final QuerySettings settings;

  /** Made early for its refusals, and kept for the first run. */
  private @Nullable Rewrite ready;

  private RestrictedQuery(Viewpoint view, Query written, boolean named) {
    this.view = view;
    this.written = written;
    // Outside a transaction, Spring's shared entity manager wraps its queries, and unwraps for
    // null.
    Query bare = Proxy.isProxyClass(written.getClass()) ? written.unwrap(null) : written;
    own = bare.unwrap(SqmQueryImplementor.class);
    resultType =
        Objects.requireNonNullElse(
            ((DomainQueryExecutionContext) own).getResultType(), Object.class);
    settings = new QuerySettings(own, resultType, named);
    ready = rewrite(false);
  }

  static Object of(Viewpoint view, Method create, Object[] arguments) {
    Query written = (Query) Objects.requireNonNull(call(view.entityManager(), create, arguments));
    if (written instanceof NativeQuery || written instanceof StoredProcedureQuery) {
      throw Unfilterable.nativeSql("the named query " + Names.quote(String.valueOf(arguments[0])));
    }
    boolean named =
        create.getName().equals("createNamedQuery")
            || create.getParameterTypes()[0].getSimpleName().equals("TypedQueryReference");
    return Proxy.newProxyInstance(
        org.hibernate.query.Query.class.getClassLoader(),
        new Class<?>[] {org.hibernate.query.Query.class},
        new RestrictedQuery(view, written, named));
  }

  private Rewrite rewrite(boolean sparesJoins) {
    SqmStatement<?> statement = own.getSqmStatement();
    HiddenRows unwritable =
        view.acting().reportsOnly() ? null : new BulkWrites(view.model()).unwritable(statement);
    return new Rewrite(statement, resultType, view.hidden(), unwritable, sparesJoins);
  }

  @Override
  @Nullable Object handle(Object proxy, Method method, Object[] arguments) {
    String name = method.getName();
    if (RUNS.contains(name)) {
      return run(method, arguments);
    } else if (name.equals("setOrder")) {
      // This one changes the statement itself.
      call(own, method, arguments);
      ready = null;
      return proxy;
    } else if (method.getReturnType().isInstance(proxy) && method.getReturnType() != Object.class) {
      call(own, method, arguments);
      settings.add(method, arguments);
      return proxy;
    } else if (WAYS_OUT.contains(name) || !(name.startsWith("get") || name.startsWith("is"))) {
      throw wayOut(name);
    }
    return call(own, method, arguments);
  }

  private @Nullable Object run(Method method, Object[] arguments) {
    new BulkWrites(view.model()).refusal(own.getSqmStatement()).ifPresent(view::refuse);
    boolean locks = new Locks((DomainQueryExecutionContext) own).mindOuterJoins();
    // Hibernate may hold the caller's own Criteria object, which could have gained a join since.
    Rewrite rewrite = ready == null || ready.isNeedless() || locks ? rewrite(locks) : ready;
    boolean streams = STREAMS.contains(method.getName());
    Map<String, Object> hints = rewrite.hintsFor((DomainQueryExecutionContext) own, streams);
    if (rewrite.isNeedless()) {
      hints.forEach(written::setHint);
      return call(as(method, written), method, arguments);
    }

    ready = null;
    try {
      Query filtered = view.filtered(rewrite);
      settings.applyTo(filtered.unwrap(SqmQueryImplementor.class), rewrite.hasStandIns());
      hints.forEach(filtered::setHint);
      return call(as(method, filtered), method, arguments);
    } finally {
      // A shared entity manager closes the session that it opened for a query once that has run.
      if (Proxy.isProxyClass(written.getClass()) && view.isBetweenSessions()) {
        ((org.hibernate.query.Query<?>) own).getSession().close();
      }
    }
  }

  private static Object as(Method method, Query query) {
    return method.getDeclaringClass().isInstance(query)
        ? query
        : query.unwrap(method.getDeclaringClass());
  }

  @Override
  public String toString() {
    return "A query that restricts " + view.hidden();
  }
}
