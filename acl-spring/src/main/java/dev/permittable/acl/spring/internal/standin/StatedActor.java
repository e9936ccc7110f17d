package dev.permittable.acl.spring.internal.standin;

import dev.permittable.acl.Decision;
import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.mask.Levels;
import dev.permittable.acl.internal.text.Mistakes;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.RestrictedEntityManager;
import dev.permittable.acl.rule.PolicyTester;
import dev.permittable.acl.spring.internal.setup.AclProperties.RoleSettings;
import dev.permittable.acl.spring.test.WithActor;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Predicate;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The actor of a {@link WithActor}. Masks and rules decide what the annotation leaves open. */
final class StatedActor implements StandInActor {
  private final WithActor stated;
  private final @Nullable Subject subject;
  private final List<RoleSettings> declared;
  private final ScannedEntities entities;
  private final Set<String> roles = new TreeSet<>();
  private final Set<String> grants = new TreeSet<>();
  private final PolicyTester policies;

  private StatedActor(
      WithActor stated,
      @Nullable Subject subject,
      Collection<String> given,
      List<RoleSettings> declared,
      ScannedEntities entities,
      PolicyTester policies) {
    this.stated = stated;
    this.subject = subject;
    this.declared = declared;
    this.entities = entities;
    given.forEach(this::hold);
    this.policies =
        subject == null
            ? policies
            : policies
                .withRoles(roles.toArray(String[]::new))
                .withGrants(grants.toArray(String[]::new));
  }

  static StatedActor of(WithActor stated, List<RoleSettings> declared, ScannedEntities entities) {
    boolean someone = stated.roles().length + stated.can().length + stated.satisfies().length > 0;
    Subject subject =
        stated.value().isEmpty()
            ? someone ? Subject.of("test", "actor") : null
            : Subject.parse(stated.value());
    return new StatedActor(
        stated,
        subject,
        List.of(stated.roles()),
        declared,
        entities,
        PolicyTester.as(subject).withLevelsOf(entities.withLevels().toArray(Class<?>[]::new)));
  }

  private void hold(String role) {
    if (roles.add(Names.role(role))) {
      for (RoleSettings settings : declared) {
        if (settings.name().equals(role)) {
          grants.addAll(settings.actions());
          settings.includes().forEach(this::hold);
        }
      }
    }
  }

  @Override
  public @Nullable Subject subject() {
    return subject;
  }

  @Override
  public Actor withRoles(Collection<String> more) {
    if (subject == null) {
      throw new IllegalStateException(
          "An anonymous actor holds no role; name a subject in @WithActor");
    }
    return new StatedActor(
        stated,
        subject,
        Stream.concat(roles.stream(), more.stream()).toList(),
        declared,
        entities,
        policies);
  }

  @Override
  public Actor withArgument(String name, Object value) {
    return new StatedActor(
        stated, subject, roles, declared, entities, policies.withArgument(name, value));
  }

  @Override
  public Decision explain(String route, Object entity) {
    if (isStated(route)) {
      return explain(route);
    }
    Decision decision = policies.explain(route, instanceOf(entity));
    // The decision knows which route an alias stands for.
    return isStated(decision.route()) ? explain(decision.route()) : decision;
  }

  @Override
  public Decision explain(String action) {
    boolean allowed = isStated(action) || covers(grants, action);
    return new StandInDecision(
        allowed,
        subject,
        action,
        (allowed ? "Allowed: @WithActor gives " : "Denied: @WithActor does not give ")
            + Names.quote(action)
            + ".");
  }

  @Override
  public Set<String> roles() {
    return Set.copyOf(roles);
  }

  @Override
  public boolean hasAnyRole(String... any) {
    return Arrays.stream(any).anyMatch(roles::contains);
  }

  @Override
  public boolean hasAllRoles(String... all) {
    return all.length > 0 && roles.containsAll(List.of(all));
  }

  @Override
  public boolean satisfies(String rule, Object entity) {
    return List.of(stated.satisfies()).contains(rule)
        || policies.satisfies(rule, instanceOf(entity));
  }

  @Override
  public boolean satisfies(String rule) {
    for (Class<?> type : entities.byName().values()) {
      try {
        return satisfies(rule, type);
      } catch (IllegalArgumentException notInItsPolicies) {
        // Another class may have it.
      }
    }
    return List.of(stated.satisfies()).contains(rule);
  }

  @Override
  public Set<String> writableFields(String route, Object entity) {
    Object instance = instanceOf(entity);
    return granting(route, instance).writableFields(route, instance);
  }

  @Override
  public Set<String> readableFields(String route, Object entity) {
    Object instance = instanceOf(entity);
    return granting(route, instance).readableFields(route, instance);
  }

  /** The policies, with the route granted if the annotation states it. */
  private PolicyTester granting(String route, Object instance) {
    String resolved = policies.explain(route, instance).route();
    return isStated(route) || isStated(resolved)
        ? policies.withGrants(
            Stream.concat(grants.stream(), Stream.of(resolved)).toArray(String[]::new))
        : policies;
  }

  @Override
  public void checkFields(String route, Object entity, Collection<String> fields) {
    check(route, entity);
    if (!writableFields(route, entity).containsAll(fields)) {
      throw new ForbiddenException(
          "The actor may not write all of " + Names.plain(fields) + " on " + Names.quote(route));
    }
  }

  @Override
  public <T> TypedQuery<T> query(String route, Class<T> type) {
    throw noLists();
  }

  @Override
  public Predicate where(String route, From<?, ?> from, CommonAbstractCriteria query) {
    throw noLists();
  }

  @Override
  public RestrictedEntityManager restrict(Class<?> type, String route) {
    throw noLists();
  }

  @Override
  public RestrictedEntityManager restrict() {
    throw noLists();
  }

  private boolean isStated(String route) {
    return covers(List.of(stated.can()), route);
  }

  private boolean covers(Collection<String> granted, String route) {
    Levels levels = Levels.read(entities.withLevels(), new Mistakes());
    return levels.andImplying(route).stream()
        .anyMatch(
            level ->
                granted.contains(level)
                    || granted.contains("*")
                    || granted.stream().anyMatch(grant -> grant.equals(Names.wildcardOf(level))));
  }

  private static Object instanceOf(Object entity) {
    return entity instanceof Class<?> type ? ScannedEntities.blank(type) : entity;
  }

  private static IllegalStateException noLists() {
    return new IllegalStateException(
        "The actor of @WithActor cannot filter a query; mock the repository, or use @SpringBootTest");
  }
}
