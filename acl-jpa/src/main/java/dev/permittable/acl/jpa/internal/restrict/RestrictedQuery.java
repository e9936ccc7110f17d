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
import org.hibernate.query.spi.Limit;
import org.hibernate.query.sqm.SqmQuerySource;
import org.hibernate.query.sqm.tree.SqmStatement;
import org.hibernate.query.sqm.tree.select.SqmSelectStatement;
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

  /** Null unless the statement is a select of JPQL, which other sessions run too. */
  private KeptQueries.@Nullable Outline outline;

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
    if (own.getSqmStatement() instanceof SqmSelectStatement<?> select
        && select.getQuerySource() == SqmQuerySource.HQL
        && !own.getQueryString().equals("<criteria>")) {
      outline = view.unit().kept().outline(select, resultType, view.hidden(), () -> rewrite(false));
    } else {
      ready = rewrite(false);
    }
  }

  static Object of(Viewpoint view, Method create, Object[] arguments) {
    Query written = (Query) Objects.requireNonNull(call(view.entityManager(), create, arguments));
    if (written instanceof StoredProcedureQuery) {
      throw Unfilterable.nativeSql("a stored procedure");
    } else if (written instanceof NativeQuery<?> sql) {
      view.requireHarmless(
          "the named query " + Names.quote(String.valueOf(arguments[0])),
          sql.getQueryString(),
          Void.class);
      return written;
    }
    boolean named =
        create.getName().equals("createNamedQuery")
            || create.getParameterTypes()[0].getSimpleName().equals("TypedQueryReference");
    RestrictedQuery query = new RestrictedQuery(view, written, named);
    if (view.kind() == Viewpoint.Kind.ACTING && query.reachesNothing(arguments[0])) {
      return written;
    }
    // A query belongs to whoever has made it.
    view.actor();
    return Proxy.newProxyInstance(
        org.hibernate.query.Query.class.getClassLoader(),
        new Class<?>[] {org.hibernate.query.Query.class},
        query);
  }

  /** The caller's own Criteria object could still gain a join. */
  private boolean reachesNothing(Object given) {
    SqmStatement<?> statement = own.getSqmStatement();
    return statement != given
        && (outline != null ? outline.rewrite : Objects.requireNonNull(ready)).isNeedless()
        && new BulkWrites(view.model()).refusal(statement).isEmpty();
  }

  private Rewrite rewrite(boolean sparesJoins) {
    SqmStatement<?> statement = own.getSqmStatement();
    HiddenRows unwritable =
        view.unit().acting().reportsOnly()
            ? null
            : new BulkWrites(view.model()).unwritable(statement);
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
      outline = null;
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
    // A count is made from a changed copy of the statement.
    KeptQueries.Outline kept = locks || method.getName().equals("getResultCount") ? null : outline;
    // Hibernate may hold the caller's own Criteria object, which could have gained a join since.
    Rewrite rewrite =
        kept != null
            ? kept.rewrite
            : ready == null || ready.isNeedless() || locks ? rewrite(locks) : ready;
    boolean streams = STREAMS.contains(method.getName());
    Map<String, Object> hints = rewrite.hintsFor((DomainQueryExecutionContext) own, streams);
    if (rewrite.isNeedless()) {
      hints.forEach(written::setHint);
      return call(as(method, written), method, arguments);
    }

    ready = null;
    try {
      new ReadFields(view).require(rewrite.reads());
      Integer limit = kept == null ? null : limitToWrite(kept);
      Query filtered =
          kept == null ? view.filtered(rewrite) : view.filtered(kept, limit, () -> rewrite(false));
      SqmQueryImplementor<?> bare = filtered.unwrap(SqmQueryImplementor.class);
      settings.applyTo(
          bare, rewrite.hasStandIns() && !(bare.getSqmStatement() instanceof FixedSelect));
      if (limit != null) {
        Limit bound = ((DomainQueryExecutionContext) bare).getQueryOptions().getLimit();
        bound.setFirstRow(null);
        bound.setMaxRows(null);
      }
      hints.forEach(filtered::setHint);
      return call(as(method, filtered), method, arguments);
    } finally {
      // A shared entity manager closes the session that it opened for a query once that has run.
      if (Proxy.isProxyClass(written.getClass()) && view.isBetweenSessions()) {
        ((org.hibernate.query.Query<?>) own).getSession().close();
      }
    }
  }

  /** The size of a first page, where the database plans once only for a limit that it can see. */
  private @Nullable Integer limitToWrite(KeptQueries.Outline kept) {
    DomainQueryExecutionContext run = (DomainQueryExecutionContext) own;
    Limit limit = run.getQueryOptions().getLimit();
    Integer size = limit.getMaxRows();
    return size != null
            && size > 0
            && limit.getFirstRowJpa() == 0
            && view.session().call(at -> at.lists().jdbc().vendor().replansBoundLimits())
            && kept.rewrite.takesLimit(run)
            && kept.admits(size)
        ? size
        : null;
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
