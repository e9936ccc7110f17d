package dev.permittable.acl.spring.internal.repository;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.internal.repository.RepositoryRoutes.MethodRoute;
import dev.permittable.acl.spring.internal.setup.Database;
import dev.permittable.acl.spring.internal.setup.EnforcedUnits;
import dev.permittable.acl.spring.internal.setup.Invocations;
import jakarta.persistence.EntityManager;
import jakarta.persistence.metamodel.Metamodel;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.repository.core.RepositoryInformation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ReflectionUtils;

/** Notes which method of one repository a thread is in, and so which view its queries get. */
final class RestrictedCalls implements MethodInterceptor {
  private static final class RunningCall {
    final Method method;
    final List<String> routes;

    /** Whether this is a default method whose annotation goes for the methods that it calls. */
    final boolean governs;

    @Nullable EntityManager view;
    boolean findingActor;

    RunningCall(Method method, List<String> routes, boolean governs) {
      this.method = method;
      this.routes = routes;
      this.governs = governs;
    }
  }

  @SuppressWarnings("ThreadLocalUsage") // One for each repository, which may call another.
  private final ThreadLocal<@Nullable RunningCall> current = new ThreadLocal<>();

  private final RepositoryInformation repository;
  private final Metamodel mapping;
  private final RepositoryClasses classes;
  private final RepositoryRoutes routes;

  /** Null unless the unit has enforced classes. */
  private final @Nullable Acl enforcing;

  private final List<Class<?>> readEnforced;
  private final Supplier<CurrentActor> actor;
  private final Supplier<Optional<Database>> database;
  private final Map<Method, Boolean> plainReads = new ConcurrentHashMap<>();
  private volatile boolean started;

  RestrictedCalls(
      RepositoryInformation repository,
      EntityManager plain,
      RepositoryRoutes routes,
      @Nullable Acl enforcing,
      Supplier<CurrentActor> actor,
      Supplier<Optional<Database>> database) {
    this.repository = repository;
    mapping = plain.getMetamodel();
    classes = new RepositoryClasses(repository.getDomainType(), plain);
    this.routes = routes;
    this.enforcing = enforcing;
    readEnforced =
        enforcing == null ? List.of() : EnforcedUnits.readEnforced(plain.getEntityManagerFactory());
    this.actor = actor;
    this.database = database;
  }

  @Override
  public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
    Method method = invocation.getMethod();
    if (ReflectionUtils.isObjectMethod(method)) {
      return invocation.proceed();
    }
    started = true;
    RunningCall outer = current.get();
    RunningCall call = enter(method, outer);
    boolean exempt = routes.of(method).isExempt();
    Class<?> own = repository.getDomainType();
    List<Class<?>> hidden =
        Stream.<Class<?>>concat(
                call.routes.isEmpty() ? Stream.of() : Stream.of(own),
                exempt ? Stream.of() : readEnforced.stream())
            .toList();
    if (!hidden.isEmpty()) {
      new KeysetScrolls(repository, mapping, name(method), hidden)
          .check(method, invocation.getArguments());
    }
    current.set(call);
    try {
      if (exempt && enforcing != null) {
        return Invocations.inside(enforcing::callUnrestricted, invocation);
      }
      return hidden.stream().anyMatch(own::isAssignableFrom) && needsTransaction(method)
          ? inTransaction(invocation)
          : invocation.proceed();
    } finally {
      if (outer == null) {
        current.remove();
      } else {
        current.set(outer);
      }
    }
  }

  private RunningCall enter(Method method, @Nullable RunningCall outer) {
    MethodRoute declared = routes.of(method);
    List<String> all = new ArrayList<>();
    boolean governed = outer != null && outer.governs;
    if (declared.route() != null && (declared.own() || !governed)) {
      all.add(declared.route());
    }
    if (outer != null && governed && (declared.route() != null || !declared.own())) {
      all.addAll(outer.routes);
    }
    if (outer != null && outer.findingActor && !all.isEmpty()) {
      throw new IllegalStateException(
          name(method)
              + " is restricted to the current actor, but is called to find out who that is; mark it @Unrestricted");
    }
    return new RunningCall(method, all, method.isDefault() && (declared.own() || governed));
  }

  /** Spring Data runs a query method in none, and the rights and the rows should be read in one. */
  private boolean needsTransaction(Method method) {
    return !TransactionSynchronizationManager.isActualTransactionActive()
        && plainReads.computeIfAbsent(method, this::isPlainRead);
  }

  private boolean isPlainRead(Method method) {
    MergedAnnotations annotations = RepositoryRoutes.annotationsOf(method);
    return repository.isQueryMethod(method)
        && !method.getName().matches("(delete|remove).*")
        && !Stream.class.isAssignableFrom(method.getReturnType())
        && Stream.of(Modifying.class, Lock.class, Transactional.class)
            .noneMatch(annotations::isPresent);
  }

  private @Nullable Object inTransaction(MethodInvocation invocation) throws Throwable {
    Database unit =
        database
            .get()
            .filter(primary -> primary.entityManager().getMetamodel().equals(mapping))
            .orElse(null);
    if (unit == null) {
      return invocation.proceed();
    }
    // On the database that the method would read with no transaction.
    return Invocations.inside(
        work -> unit.readPrimary(() -> Optional.ofNullable(work.get())).orElse(null), invocation);
  }

  /** The view for the method that is running; null if that is not restricted. */
  @Nullable EntityManager view() {
    RunningCall call = current.get();
    if (call == null && started && RepositoryRoutes.appearOn(repository.getRepositoryInterface())) {
      throw new IllegalStateException(
          "A query of "
              + repository.getRepositoryInterface().getSimpleName()
              + " was made after its method had returned, or on another thread, where it cannot be restricted; run it inside the call");
    } else if (call == null || call.routes.isEmpty()) {
      // Before the first call, Spring Data only inspects its named queries.
      return started && enforcing != null ? enforcing.enforced() : null;
    } else if (call.view == null) {
      call.view =
          enforcing != null
              ? classes.narrowed(enforcing.enforced()::restrict, call.routes)
              : classes.view(actorFor(call), call.routes);
    }
    return call.view;
  }

  private Actor actorFor(RunningCall call) {
    call.findingActor = true;
    try {
      return actor.get().get();
    } finally {
      call.findingActor = false;
    }
  }

  /** Says in a refusal of the view which method met it, and how to exempt that. */
  RuntimeException explained(RuntimeException failure) {
    RunningCall call = current.get();
    return call != null && RepositoryAudit.isRefusal(failure)
        ? new IllegalArgumentException(
            name(call.method)
                + ": "
                + RepositoryAudit.withMend(String.valueOf(failure.getMessage())),
            failure)
        : failure;
  }

  private String name(Method method) {
    return repository.getRepositoryInterface().getSimpleName() + "." + method.getName();
  }
}
