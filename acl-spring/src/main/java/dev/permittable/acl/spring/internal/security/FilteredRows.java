package dev.permittable.acl.spring.internal.security;

import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.spring.internal.setup.Database;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.support.ComposablePointcut;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.aop.support.annotation.AnnotationMatchingPointcut;
import org.springframework.security.access.prepost.PostFilter;
import org.springframework.security.access.prepost.PreFilter;
import org.springframework.security.authorization.method.AuthorizationInterceptorsOrder;
import org.springframework.security.core.Authentication;

/**
 * The rows that {@code @PreFilter} or {@code @PostFilter} is going through. Spring Security asks
 * about one at a time; knowing them all, the first question can read what the others need.
 */
final class FilteredRows {
  private static final ThreadLocal<@Nullable FilteredRows> CURRENT = new ThreadLocal<>();

  private final Set<Object> rows = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<String> routesRead = new HashSet<>();
  private @Nullable Runnable close;
  private @Nullable Authentication asker;
  private @Nullable Actor actor;

  private FilteredRows() {}

  /** Sees the arguments before they are filtered, and cleans up after the result is. */
  static Advisor aroundFilters() {
    return advisor(
        AuthorizationInterceptorsOrder.PRE_FILTER.getOrder() - 1,
        call -> {
          FilteredRows outer = CURRENT.get();
          FilteredRows own = new FilteredRows();
          Arrays.stream(call.getArguments()).forEach(own::add);
          CURRENT.set(own);
          try {
            return call.proceed();
          } finally {
            own.reset();
            if (outer == null) {
              CURRENT.remove();
            } else {
              CURRENT.set(outer);
            }
          }
        });
  }

  /** Keeps the method's own work out of it, and sees the result before it is filtered. */
  static Advisor insideFilters() {
    return advisor(
        AuthorizationInterceptorsOrder.POST_FILTER.getOrder() + 1,
        call -> {
          FilteredRows own = CURRENT.get();
          if (own == null) {
            return call.proceed();
          }
          own.reset();
          Object result = call.proceed();
          own.add(result);
          return result;
        });
  }

  /** The rows of which this is one, if it is being filtered. */
  static @Nullable FilteredRows holding(Object row) {
    FilteredRows current = CURRENT.get();
    return current != null && current.rows.contains(row) ? current : null;
  }

  /** The actor, once all that the rows' decisions on the route need has been read. */
  @SuppressWarnings("ReferenceEquality")
  Actor prepare(Database database, Authentication user, Supplier<Actor> lookUp, String route) {
    if (close == null) {
      close = database.openUnlessOpen();
    }
    Actor known = actor == null || asker != user ? database.ask(lookUp) : actor;
    actor = known;
    asker = user;
    if (routesRead.add(route)) {
      database.ask(() -> known.filter(route, rows));
    }
    return known;
  }

  private void add(@Nullable Object many) {
    Object elements =
        many instanceof Map<?, ?> map
            ? map.values()
            : many instanceof Object[] array ? Arrays.asList(array) : many;
    if (elements instanceof Collection<?> collection && Hibernate.isInitialized(many)) {
      collection.stream()
          .filter(row -> row != null && row.getClass().isAnnotationPresent(Permittable.class))
          .forEach(rows::add);
    }
  }

  private void reset() {
    rows.clear();
    routesRead.clear();
    actor = null;
    Runnable open = close;
    close = null;
    if (open != null) {
      open.run();
    }
  }

  private static Advisor advisor(int order, MethodInterceptor advice) {
    ComposablePointcut filtered =
        new ComposablePointcut(new AnnotationMatchingPointcut(null, PostFilter.class, true))
            .union(new AnnotationMatchingPointcut(null, PreFilter.class, true))
            .union(new AnnotationMatchingPointcut(PostFilter.class, true))
            .union(new AnnotationMatchingPointcut(PreFilter.class, true));
    DefaultPointcutAdvisor advisor = new DefaultPointcutAdvisor(filtered, advice);
    advisor.setOrder(order);
    return advisor;
  }
}
