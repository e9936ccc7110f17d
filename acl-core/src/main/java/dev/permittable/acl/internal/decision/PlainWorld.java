package dev.permittable.acl.internal.decision;

import dev.permittable.acl.Access;
import dev.permittable.acl.Decision;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.mask.EntitySpec;
import dev.permittable.acl.internal.mask.Levels;
import dev.permittable.acl.internal.mask.RoleNames;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.internal.reflect.Beans;
import dev.permittable.acl.internal.reflect.TypeNames;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Facts;
import dev.permittable.acl.internal.text.Mistakes;
import dev.permittable.acl.internal.text.Names;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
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
  private static final ThreadLocal<int[]> NESTING = ThreadLocal.withInitial(() -> new int[1]);

  /** The stated rights with one more entry, for a subject or with null for everyone. */
  public StatedRights statedWith(
      Object entity, String route, @Nullable Object subject, Access value, @Nullable Instant end) {
    EntitySpec spec = around(entity).spec(entity);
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

  /** This world with the levels of further classes. */
  public PlainWorld with(Collection<Class<?>> more) {
    return new PlainWorld(actor, roles, actions, arguments, clock, stated.withClasses(more));
  }

  /** This world with the levels of an entity and its ancestors, whose chain must end. */
  public PlainWorld around(Object entity) {
    return with(chain(entity).stream().<Class<?>>map(Object::getClass).toList());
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
    return keys().contains(SubjectKeys.ROLE_PREFIX + role);
  }

  @Override
  public boolean can(String action, boolean doubt) {
    return decideAction(action, doubt).allowed();
  }

  /** Every action counts as registered here. */
  public Decision decideAction(String action, boolean doubt) {
    Grant found = grant(action);
    Grant grant = found != null && found.countsApplicationWide(action) ? found : null;
    return Decider.decideAction(
        this,
        stated.policy().actions().getOrDefault(action, RouteSpec.of(action, Map.of(), List.of())),
        grant,
        doubt);
  }

  @Override
  public boolean allows(String route, Object entity, boolean doubt) {
    int[] depth = NESTING.get();
    try {
      // Only a persistence unit knows enough to find such a cycle beforehand.
      if (++depth[0] > Decider.TREE_DEPTH) {
        throw new IllegalStateException(
            "The route "
                + Names.quote(route)
                + " leads back to itself by allowed(); remove one rule of this cycle");
      }
      return around(entity).decide(route, entity, doubt).allowed();
    } finally {
      depth[0]--;
    }
  }

  @Override
  public @Nullable Grant grant(String route) {
    Subject holder = subject();
    return holder == null
        ? null
        : Grant.covering(
            route,
            Levels.read(stated.unit(), new Mistakes()),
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
  public List<Subject> groups() {
    return members().keySet().stream().skip(1).toList();
  }

  @Override
  public boolean isGroup(Object entity) {
    return entity.getClass().isAnnotationPresent(Permitted.class)
        && groups().contains(subjectOf(entity));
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
    return EntitySpec.of(
        node.getClass(), with(List.of(node.getClass())).stated.unit(), stated.policy());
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

  /** Decides the route that a name stands for. */
  public Decision decide(String route, Object entity, boolean doubt) {
    String resolved = route;
    for (Object at : chain(entity)) {
      resolved = spec(at).aliases().getOrDefault(resolved, resolved);
    }
    return Decider.decide(this, resolved, entity, doubt);
  }

  private List<Object> chain(Object entity) {
    List<Object> chain = new ArrayList<>();
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Map<String, Integer> depths = new HashMap<>();
    for (Object at = entity; at != null; at = parent(at, "")) {
      boolean cycle = !seen.add(at);
      if (cycle || depths.merge(ref(at).type(), 1, Integer::sum) > Decider.TREE_DEPTH) {
        throw Decider.brokenTree(ref(entity), cycle);
      }
      chain.add(at);
    }
    return chain;
  }

  @Override
  public Stance stance(Object node, RouteSpec route) {
    Subject own = subject();
    return Stance.of(
        route,
        on -> stated.on(keyOf(node), on, clock),
        own == null || own.isRole() ? null : own.toString(),
        keys());
  }

  private Set<String> keys() {
    Set<String> keys = new LinkedHashSet<>(List.of(SubjectKeys.EVERYONE));
    heldRoles().forEach(role -> keys.add(SubjectKeys.ROLE_PREFIX + role));
    members()
        .forEach(
            (subject, member) -> {
              keys.add(subject.toString());
              for (String attribute : TypeNames.roles(member.getClass())) {
                RoleNames.of(
                        subject,
                        attribute,
                        RoleNames.codes(member.getClass(), attribute),
                        values(member, Condition.path(attribute)))
                    .forEach(role -> keys.add(SubjectKeys.ROLE_PREFIX + role));
              }
            });
    if (actor == null) {
      stated.policy().anonymousRoles().forEach(role -> keys.add(SubjectKeys.ROLE_PREFIX + role));
    }
    stated.policy().reserved().keySet().stream()
        .filter(role -> stated.policy().bars(role, subject()))
        .forEach(role -> keys.remove(SubjectKeys.ROLE_PREFIX + role));
    return keys;
  }

  /** The actor, and then its groups. */
  private Map<Subject, Object> members() {
    Map<Subject, Object> members = new LinkedHashMap<>();
    if (actor != null) {
      addWithGroups(actor, members);
    }
    return members;
  }

  private void addWithGroups(Object member, Map<Subject, Object> members) {
    if (members.putIfAbsent(subjectOf(member), member) == null) {
      for (String attribute : TypeNames.groups(member.getClass())) {
        values(member, Condition.path(attribute)).forEach(group -> addWithGroups(group, members));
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
