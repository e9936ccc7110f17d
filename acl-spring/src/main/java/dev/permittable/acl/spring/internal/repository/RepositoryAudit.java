package dev.permittable.acl.spring.internal.repository;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.spring.AsSystem;
import dev.permittable.acl.spring.internal.setup.EnforcedUnits;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.Caching;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.query.Procedure;
import org.springframework.data.repository.core.RepositoryInformation;
import org.springframework.data.repository.core.support.RepositoryFragment;

/** Finds at start-up the restricted methods of a repository that could not be filtered. */
record RepositoryAudit(
    RepositoryInformation repository, RepositoryRoutes routes, EntityManager plain) {

  private static final String QUERYDSL =
      "org.springframework.data.jpa.repository.support.QuerydslJpaPredicateExecutor";
  private static final String GENERATED =
      "org.springframework.data.jpa.repository.aot.AotRepositoryFragmentSupport";

  /** What Spring Data adds to JPQL: expressions, and the percent signs beside a parameter. */
  private static final Pattern EXPRESSION = Pattern.compile("[:?][#$]\\{[^}]*}");

  private static final Pattern WILDCARD = Pattern.compile("%?(:\\w+|\\?\\d+)%?");

  static boolean isRefusal(RuntimeException failure) {
    return failure instanceof IllegalArgumentException
        && String.valueOf(failure.getMessage()).startsWith("The query cannot be restricted");
  }

  /** Throws with all the mistakes. */
  void run() {
    Class<?> type = repository.getRepositoryInterface();
    if (repository.getFragments().stream().anyMatch(RepositoryAudit::isGenerated)) {
      throw new IllegalStateException(
          type.getSimpleName()
              + " cannot be restricted, since its queries were generated ahead of time; build again with spring.aot.jpa.repositories.enabled=false");
    }
    Map<String, Set<String>> methodsByMistake = new TreeMap<>();
    for (Method method : type.getMethods()) {
      try {
        String route =
            method.isBridge() || Modifier.isStatic(method.getModifiers())
                ? null
                : routes.of(method).route();
        if (route != null) {
          check(method, route);
        }
      } catch (IllegalArgumentException mistake) {
        methodsByMistake
            .computeIfAbsent(String.valueOf(mistake.getMessage()), key -> new TreeSet<>())
            .add(method.getName());
      }
    }
    if (!methodsByMistake.isEmpty()) {
      StringBuilder report =
          new StringBuilder(type.getSimpleName() + " cannot be restricted as it is:");
      methodsByMistake.forEach(
          (mistake, methods) ->
              report
                  .append("\n  - ")
                  .append(String.join(", ", methods))
                  .append(": ")
                  .append(mistake));
      throw new IllegalStateException(report.toString());
    }
  }

  /** A line for each method with no route of its own that could not be kept from enforced rows. */
  List<String> unfilterable() {
    Class<?> type = repository.getRepositoryInterface();
    boolean givesEnforced =
        EnforcedUnits.readEnforced(plain.getEntityManagerFactory()).stream()
            .anyMatch(repository.getDomainType()::isAssignableFrom);
    List<String> lines = new ArrayList<>();
    for (Method method : type.getMethods()) {
      MergedAnnotations annotations = RepositoryRoutes.annotationsOf(method);
      if (method.isBridge()
          || Modifier.isStatic(method.getModifiers())
          || routes.of(method).route() != null
          || annotations.isPresent(AsSystem.class)
          || RepositoryRoutes.annotationsOf(type).isPresent(AsSystem.class)) {
        continue;
      }
      boolean exempt = routes.of(method).isExempt();
      try {
        if (givesEnforced && !exempt) {
          requireNoCache(method);
        }
        if (repository.isQueryMethod(method)
            && (!exempt || annotations.isPresent(Modifying.class))) {
          checkQueries(method, annotations.get(Query.class), Actor::restrict);
        }
      } catch (IllegalArgumentException mistake) {
        String reason = String.valueOf(mistake.getMessage());
        // An exempt method may read anything, but its writes are judged.
        if (!exempt || isAboutWriting(reason)) {
          lines.add("\n - " + type.getSimpleName() + '.' + method.getName() + ": " + reason);
        }
      }
    }
    return lines;
  }

  private void requireNoCache(Method method) {
    if (isCached(RepositoryRoutes.annotationsOf(method))
        || isCached(RepositoryRoutes.annotationsOf(method.getDeclaringClass()))) {
      throw refusal("its cache would hand one actor's rows to the next; remove @Cacheable");
    }
  }

  private void check(Method method, String route) {
    Catalog catalog = Catalog.of(plain.getEntityManagerFactory());
    Set<String> reachable = catalog.reachableRoutes(repository.getDomainType());
    if (!reachable.contains(catalog.resolve(route))) {
      throw new IllegalArgumentException(
          repository.getDomainType().getSimpleName()
              + " declares no route "
              + Names.quote(route)
              + Suggestions.forName(route, reachable));
    }
    MergedAnnotations annotations = RepositoryRoutes.annotationsOf(method);
    MergedAnnotation<Query> query = annotations.get(Query.class);
    requireNoCache(method);
    if (!method.isDefault() && isInOwnFragment(method)) {
      throw new IllegalArgumentException(
          "a custom fragment has an entity manager of its own; call actor.restrict there if it should be filtered, and mark the method @Unrestricted");
    } else if (annotations.isPresent(Procedure.class)) {
      throw refusal("a stored procedure could read any row; write it in JPQL");
    } else if (query.isPresent() && query.getBoolean("nativeQuery")) {
      throw refusal("a native query could read any row; write it in JPQL");
    } else if (repository.isQueryMethod(method)) {
      checkQueries(
          method,
          query,
          actor ->
              new RepositoryClasses(repository.getDomainType(), plain).view(actor, List.of(route)));
    }
  }

  private static boolean isCached(MergedAnnotations annotations) {
    return annotations.isPresent(Cacheable.class)
        || annotations.isPresent("javax.cache.annotation.CacheResult")
        || annotations.stream(Caching.class)
            .anyMatch(all -> all.synthesize().cacheable().length > 0);
  }

  /** Querydsl's fragment is made with the repository's entity manager. */
  private boolean isInOwnFragment(Method method) {
    return repository.isCustomMethod(method)
        && (repository.getFragments().stream()
                .noneMatch(fragment -> isQuerydsl(fragment) && declares(fragment, method))
            || repository.getFragments().stream()
                .anyMatch(fragment -> !isQuerydsl(fragment) && declares(fragment, method)));
  }

  /** By name, since Spring Data 3 generates none. */
  private static boolean isGenerated(RepositoryFragment<?> fragment) {
    return fragment
        .getImplementation()
        .filter(made -> made.getClass().getSuperclass().getName().equals(GENERATED))
        .isPresent();
  }

  private static boolean isQuerydsl(RepositoryFragment<?> fragment) {
    return fragment
        .getImplementation()
        .filter(made -> made.getClass().getName().equals(QUERYDSL))
        .isPresent();
  }

  private static boolean declares(RepositoryFragment<?> fragment, Method method) {
    return fragment
        .methods()
        .anyMatch(
            own ->
                own.getName().equals(method.getName())
                    && own.getParameterCount() == method.getParameterCount());
  }

  private void checkQueries(
      Method method, MergedAnnotation<Query> query, Function<Actor, EntityManager> restriction) {
    UnaryOperator<String> stated = element -> query.isPresent() ? query.getString(element) : "";
    String name =
        stated.apply("name").isEmpty()
            ? repository.getDomainType().getSimpleName() + "." + method.getName()
            : stated.apply("name");
    if (stated.apply("value").isEmpty()) {
      attempt(restriction, view -> view.createNamedQuery(name));
      attempt(restriction, view -> view.createNamedQuery(name + ".count"));
    }
    for (String element : List.of("value", "countQuery")) {
      if (!stated.apply(element).isEmpty()) {
        attempt(
            restriction,
            view -> {
              if (query.getBoolean("nativeQuery")) {
                view.createNativeQuery(stated.apply(element));
              } else {
                view.createQuery(asJpql(stated.apply(element)));
              }
            });
      }
    }
    if (!stated.apply("countName").isEmpty()) {
      attempt(restriction, view -> view.createNamedQuery(stated.apply("countName")));
    }
  }

  private String asJpql(String query) {
    String entity = plain.getMetamodel().entity(repository.getDomainType()).getName();
    String bound =
        EXPRESSION.matcher(query.replace("#{#entityName}", entity)).replaceAll(":expression");
    return WILDCARD.matcher(bound).replaceAll(parameter -> parameter.group(1).replace("?", ":p"));
  }

  /** Making a query through a view reads no rights and sends no SQL. */
  private void attempt(Function<Actor, EntityManager> restriction, Consumer<EntityManager> create) {
    try (EntityManager own = plain.getEntityManagerFactory().createEntityManager()) {
      create.accept(restriction.apply(Acl.of(own).anonymous()));
    } catch (IllegalArgumentException | IllegalStateException | PersistenceException failure) {
      // Any other fault is Spring Data's to report, or shows when the query is made for a call.
      if (isRefusal(failure)) {
        throw refusal(String.valueOf(failure.getMessage()).replaceFirst(".*?: ", ""));
      }
    }
  }

  private static IllegalArgumentException refusal(String reason) {
    return new IllegalArgumentException(withMend(reason));
  }

  private static boolean isAboutWriting(String reason) {
    return reason.contains("let the system act");
  }

  static String withMend(String reason) {
    return reason
        + (isAboutWriting(reason) ? " by @AsSystem" : ", or mark the method @Unrestricted");
  }
}
