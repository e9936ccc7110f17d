package dev.permittable.acl.internal.decision;

import dev.permittable.acl.Access;
import dev.permittable.acl.Decision;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.mask.EntitySpec;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.internal.reflect.Beans;
import dev.permittable.acl.internal.reflect.TypeNames;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Facts;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plain objects as an actor meets them, with masks, rules and what a test states. */
public record PlainWorld(
    @Nullable Object actor,
    Set<String> roles,
    Set<String> actions,
    Map<String, Object> arguments,
    Clock clock,
    StatedRights stated)
    implements World<Object>, Facts {
  /** The stated rights with one more entry, for a subject or with null for everyone. */
  public StatedRights statedWith(
      Object entity, String route, @Nullable Object subject, Access value, @Nullable Instant end) {
    EntitySpec spec = spec(entity);
    return stated.with(
        new StatedRights.Stated(
            keyOf(entity),
            spec.declared(spec.aliases().getOrDefault(route, route)).route(),
            subject == null ? SubjectKeys.EVERYONE : subjectOf(subject).toString(),
            value,
            end));
  }

  private EntityRef keyOf(Object entity) {
    return new EntityRef(TypeNames.ofEntity(entity.getClass()), idOf(entity));
  }

  private Stream<String> heldRoles() {
    return Stream.concat(
        roles.stream().filter(role -> !stated.roles().containsKey(role)), stated.roles(clock));
  }

  @Override
  public Facts facts() {
    return this;
  }

  @Override
  public @Nullable Subject subject() {
    return actor == null ? null : subjectOf(actor);
  }

  @Override
  public @Nullable Object actorEntity() {
    return actor instanceof Subject ? null : actor;
  }

  @Override
  public boolean hasRole(String role) {
    return heldRoles().anyMatch(role::equals) || Subject.role(role).equals(actor);
  }

  @Override
  public boolean can(String action) {
    return grant(action) != null;
  }

  @Override
  public @Nullable Grant grant(String route) {
    Subject holder = subject();
    return holder == null
        ? null
        : Grant.covering(
            route,
            actions.stream()
                .collect(Collectors.toMap(action -> action, action -> new Grant(action, holder))));
  }

  @Override
  public List<Object> values(Object entity, List<String> path) {
    List<Object> values = List.of(entity);
    for (String step : path) {
      List<Object> next = new ArrayList<>();
      values.forEach(value -> Beans.flatten(Beans.read(value, step), next));
      values = next;
    }
    return values;
  }

  @Override
  public boolean isActor(Object entity) {
    return entity.getClass().isAnnotationPresent(Permitted.class)
        && subjectOf(entity).equals(subject());
  }

  @Override
  public @Nullable Object identity(Object value) {
    return Beans.hasId(value.getClass())
        ? new EntityRef(Beans.rootEntityName(value.getClass()), idOf(value))
        : null;
  }

  @Override
  public Object loaded(Object entity) {
    return entity;
  }

  @Override
  public EntitySpec spec(Object node) {
    return EntitySpec.of(node.getClass());
  }

  @Override
  public EntityRef ref(Object node) {
    Object id = Beans.id(node);
    return new EntityRef(TypeNames.ofEntity(node.getClass()), id == null ? null : id.toString());
  }

  @Override
  public Object instance(Object node) {
    return node;
  }

  @Override
  public @Nullable Object parent(Object node, String route) {
    String attribute = spec(node).parent();
    return attribute == null ? null : Beans.read(node, attribute);
  }

  /** Decides once the chain of parents is known to end. */
  public Decision decide(String route, Object entity) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Map<String, Integer> depths = new HashMap<>();
    String resolved = route;
    for (Object at = entity; at != null; at = parent(at, route)) {
      boolean cycle = !seen.add(at);
      if (cycle || depths.merge(ref(at).type(), 1, Integer::sum) > Decider.TREE_DEPTH) {
        throw Decider.brokenTree(ref(entity), cycle);
      }
      resolved = spec(at).aliases().getOrDefault(resolved, resolved);
    }
    return Decider.decide(this, resolved, entity);
  }

  @Override
  public Stance stance(Object node, RouteSpec route) {
    Set<String> keys = new LinkedHashSet<>(List.of(SubjectKeys.EVERYONE));
    heldRoles().forEach(role -> keys.add(SubjectKeys.ROLE_PREFIX + role));
    if (actor != null) {
      addWithGroups(actor, keys);
    }
    Subject own = subject();
    return Stance.of(
        route,
        stated.on(keyOf(node), route.route(), clock),
        own == null || own.isRole() ? null : own.toString(),
        keys);
  }

  private void addWithGroups(Object member, Set<String> keys) {
    if (keys.add(subjectOf(member).toString())) {
      for (String attribute : TypeNames.groups(member.getClass())) {
        values(member, Condition.path(attribute)).forEach(group -> addWithGroups(group, keys));
      }
    }
  }

  private static Subject subjectOf(Object object) {
    if (object instanceof Subject subject) {
      return subject;
    }
    if (!object.getClass().isAnnotationPresent(Permitted.class)) {
      throw TypeNames.notASubject(object.getClass());
    }
    return Subject.of(TypeNames.ofSubject(object.getClass()), idOf(object));
  }

  /** Objects in a unit test often have no id; each such object is an entity of its own. */
  private static String idOf(Object entity) {
    Object id = Beans.id(entity);
    return id != null
        ? id.toString()
        : "new@" + Integer.toHexString(System.identityHashCode(entity));
  }
}
