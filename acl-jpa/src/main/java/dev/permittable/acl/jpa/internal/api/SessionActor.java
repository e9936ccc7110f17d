package dev.permittable.acl.jpa.internal.api;

import dev.permittable.acl.Decision;
import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.RestrictedEntityManager;
import dev.permittable.acl.jpa.internal.change.write.Acting;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.decide.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.FactoryScope;
import dev.permittable.acl.jpa.internal.hibernate.SessionScope;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.IdCriteria;
import dev.permittable.acl.jpa.internal.restrict.RestrictedView;
import dev.permittable.acl.jpa.internal.restrict.rewrite.HiddenRows;
import dev.permittable.acl.jpa.internal.session.PerSession;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@link Actor} over an entity manager: checks the arguments, and hands each question on. */
final class SessionActor implements Actor, Acting.Requesting {
  private final FactoryScope factory;
  private final EntityManager entityManager;
  private final PerSession<SessionScope> session;
  private final Model model;
  private final ObservedChecks checks;
  private final ActorRequest request;

  SessionActor(
      FactoryScope factory,
      EntityManager entityManager,
      PerSession<SessionScope> session,
      ActorRequest request) {
    this.factory = factory;
    this.entityManager = entityManager;
    this.session = session;
    this.request = request;
    model = factory.model();
    checks = new ObservedChecks(factory);
  }

  @Override
  public ActorRequest request() {
    return request;
  }

  private <T> T ask(BiFunction<SessionScope, ResolvedActor, T> question) {
    return session.call(scope -> question.apply(scope, scope.actors.resolve(request)));
  }

  @Override
  public @Nullable Subject subject() {
    Object subject = request.subject();
    return subject == null
        ? null
        : session.call(scope -> scope.subjects.resolve(subject).identified().subject());
  }

  @Override
  public Actor withRoles(Collection<String> roles) {
    return new SessionActor(factory, entityManager, session, request.withRoles(roles));
  }

  @Override
  public Actor withArgument(String name, Object value) {
    return new SessionActor(factory, entityManager, session, request.withArgument(name, value));
  }

  @Override
  public @Nullable Boolean permission(String route, Object entity) {
    return SessionAcl.permissions(model, session, entity).permission(route, request.subject());
  }

  @Override
  public boolean can(String route, Object entity) {
    return checks.observed(() -> explain(route, entity)).allowed();
  }

  @Override
  public boolean can(String route, Class<?> type) {
    return can(route, (Object) type);
  }

  @Override
  public boolean can(String action) {
    boolean exactCause = !factory.listeners().isEmpty();
    return checks
        .observed(
            () ->
                ask(
                    (scope, actor) ->
                        scope.actionDecisions.decide(actor, action, exactCause, false)))
        .allowed();
  }

  @Override
  public boolean couldEver(String route, Class<?> type) {
    return ask(
        (scope, actor) ->
            scope.classDecisions.couldEver(
                actor, factory.undeclared().resolve(route), model.permittable(type)));
  }

  @Override
  public void check(String route, Object entity) {
    checks.demand(() -> explain(route, entity));
  }

  @Override
  public void check(String action) {
    checks.demand(() -> explain(action));
  }

  @Override
  public void checkAll(String route, Collection<?> entities) {
    prefetch(entities);
    Actor.super.checkAll(route, entities);
  }

  @Override
  public void checkAny(String route, Collection<?> entities) {
    prefetch(entities);
    Actor.super.checkAny(route, entities);
  }

  private void prefetch(Collection<?> entities) {
    List<?> given = new ArrayList<>(entities);
    session.run(scope -> scope.entityDecisions.prepared(request, given, false));
  }

  @Override
  public Decision explain(String route, Object entity) {
    String declared = factory.undeclared().resolve(route);
    if (entity instanceof Class<?> type) {
      return ask(
          (scope, actor) -> scope.classDecisions.decide(actor, declared, model.permittable(type)));
    }
    return session.call(
        scope ->
            scope.entityDecisions.decide(
                scope.entityDecisions.about(request, Collections.singletonList(entity)),
                declared,
                scope.entities.own(entity)));
  }

  @Override
  public Decision explain(String action) {
    return ask((scope, actor) -> scope.actionDecisions.decide(actor, action, true, false));
  }

  @Override
  public Set<String> roles() {
    return ask((scope, actor) -> actor.rights().roles());
  }

  @Override
  public boolean hasAnyRole(String... roles) {
    return !Collections.disjoint(listed("hasAnyRole", "role", Arrays.asList(roles)), roles());
  }

  @Override
  public boolean hasAllRoles(String... roles) {
    Set<String> wanted = listed("hasAllRoles", "role", Arrays.asList(roles));
    return roles().containsAll(wanted);
  }

  /** "All of none" would be true, and a list that came out empty must not allow. */
  private static Set<String> listed(String method, String kind, Collection<String> names) {
    if (names.isEmpty() || names.stream().anyMatch(Objects::isNull)) {
      throw new IllegalArgumentException(
          method
              + " was given "
              + (names.isEmpty() ? "no " : "a null ")
              + kind
              + "; name at least one");
    }
    return new LinkedHashSet<>(names);
  }

  @Override
  public boolean satisfies(String rule, Object entity) {
    return ask((scope, actor) -> scope.namedRules.holds(actor, rule, entity));
  }

  @Override
  public boolean satisfies(String rule) {
    Condition named = model.actorRule(rule);
    return ask((scope, actor) -> scope.namedRules.holds(actor, named, null));
  }

  @Override
  public Set<String> writableFields(String route, Object entity) {
    return explain(route, entity).allowed() ? fields(route, entity) : Set.of();
  }

  @Override
  public Set<String> readableFields(String route, Object entity) {
    return explain(route, entity).allowed()
        ? ask((scope, actor) -> scope.namedRules.readable(actor, model.resolve(route), entity))
        : Set.of();
  }

  @Override
  public void checkFields(String route, Object entity, Collection<String> fields) {
    check(route, entity);
    Set<String> refused = new TreeSet<>(fields);
    refused.removeAll(fields(route, entity));
    if (!refused.isEmpty()) {
      throw new ForbiddenException(
          Names.plain(Objects.toString(subject(), "An anonymous actor"))
              + " may not write "
              + Names.plain(refused)
              + " on "
              + Names.quote(route)
              + "; leave those fields out");
    }
  }

  private Set<String> fields(String route, Object entity) {
    return ask((scope, actor) -> scope.namedRules.writable(actor, model.resolve(route), entity));
  }

  @Override
  public void share(Object entity, String route, Object subject, @Nullable Instant end) {
    session.run(scope -> scope.shares.share(request, entity, route, subject, end));
  }

  @Override
  public void unshare(Object entity, Object subject) {
    session.run(scope -> scope.shares.unshare(request, entity, subject));
  }

  @Override
  public <T> List<T> filter(String route, Collection<? extends T> entities) {
    return filterAll(Collections.singleton(route), entities);
  }

  @Override
  public <T> List<T> filterAll(Collection<String> routes, Collection<? extends T> entities) {
    return filter(listed("filterAll", "route", routes), true, entities);
  }

  @Override
  public <T> List<T> filterAny(Collection<String> routes, Collection<? extends T> entities) {
    return filter(listed("filterAny", "route", routes), false, entities);
  }

  private <T> List<T> filter(Set<String> routes, boolean all, Collection<? extends T> entities) {
    List<String> declared = routes.stream().map(factory.undeclared()::resolve).toList();
    return session.call(
        scope -> {
          // Inside the call, where loading a lazy collection counts as the library's own read.
          List<T> given = new ArrayList<>(entities);
          ResolvedActor actor = scope.entityDecisions.about(request, given);
          return scope.entityDecisions.filter(
              actor,
              given,
              entity -> {
                Stream<Decision> decisions =
                    declared.stream()
                        .map(route -> scope.entityDecisions.decide(actor, route, entity));
                return all
                    ? decisions.allMatch(Decision::allowed)
                    : decisions.anyMatch(Decision::allowed);
              });
        });
  }

  @Override
  public <T> TypedQuery<T> query(String route, Class<T> type) {
    IdCriteria ids =
        new IdCriteria(factory.criteria().builder(), model.permittable(type).hierarchy().ids());
    CriteriaQuery<T> query = ids.builder().createQuery(type);
    Root<T> root = query.from(type);
    return entityManager.createQuery(
        query.select(root).where(where(route, root, query)).orderBy(ids.order(root)));
  }

  @Override
  public Predicate where(String route, From<?, ?> from, CommonAbstractCriteria query) {
    return session.call(
        scope -> scope.lists.where(request, factory.undeclared().resolve(route), from, query));
  }

  @Override
  public RestrictedEntityManager restrict(Class<?> type, String route) {
    return view(HiddenRows.none(model)).restrict(type, route);
  }

  @Override
  public RestrictedEntityManager restrict() {
    return view(factory.views().unreadable());
  }

  private RestrictedEntityManager view(HiddenRows hidden) {
    return RestrictedView.of(
        request, entityManager, session.map(scope -> scope.view), factory.views(), hidden);
  }
}
