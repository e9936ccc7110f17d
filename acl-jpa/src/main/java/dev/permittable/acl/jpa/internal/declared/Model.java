package dev.permittable.acl.jpa.internal.declared;

import dev.permittable.acl.internal.mask.EntitySpec;
import dev.permittable.acl.internal.mask.Levels;
import dev.permittable.acl.internal.mask.UnitPolicy;
import dev.permittable.acl.internal.rule.Certainty;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one persistence unit declares. Unchanging once built, and safe to share between threads. */
public final class Model {
  /** The right to edit permissions. It is always registered, and never public. */
  public static final String MANAGE = "acl#manage";

  /** The right to pass on what one holds. */
  public static final String SHARE = "acl#share";

  final Map<Class<?>, EntityClass> classes = new LinkedHashMap<>();
  final Map<String, Hierarchy> entityTypes = new TreeMap<>();
  final Map<String, Hierarchy> subjectTypes = new HashMap<>();
  final Map<String, String> aliases = new HashMap<>();

  /** In alphabetical order. */
  final Set<String> routes = new LinkedHashSet<>();

  private final Set<List<String>> actorPaths = new HashSet<>();
  final Set<String> maskSubjects = new HashSet<>();
  private final MappedUnit mapping;
  private final Levels levels;
  private final UnitPolicy policy;
  private final EnforcedClasses enforced = new EnforcedClasses(this);

  Model(MappedUnit mapping, Levels levels, UnitPolicy policy) {
    this.policy = policy;
    this.mapping = mapping;
    this.levels = levels;
  }

  public MappedUnit mapping() {
    return mapping;
  }

  /** Null if no class of its hierarchy is annotated. An unmapped subclass counts as its entity. */
  public @Nullable EntityClass find(Class<?> type) {
    for (Class<?> at = type; at != null; at = at.getSuperclass()) {
      EntityClass found = classes.get(at);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** The one rule of this name, in whichever policy; it must be about the actor alone. */
  public Condition actorRule(String name) {
    List<Condition> found =
        Stream.concat(
                classes().stream()
                    .flatMap(type -> Stream.ofNullable(type.spec().rules().get(name))),
                policy.looseRules().filter(rule -> rule.name().equals(name)))
            .distinct()
            .toList();
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          "No policy has a rule named "
              + Names.quote(name)
              + Suggestions.forName(
                  name,
                  classes().stream()
                      .flatMap(type -> type.spec().rules().keySet().stream())
                      .distinct()
                      .toList()));
    }
    if (found.size() > 1 || Certainty.needsEntity(found.get(0))) {
      throw new IllegalArgumentException(
          "The rule "
              + Names.quote(name)
              + (found.size() > 1 ? " differs between policies" : " is about an entity")
              + "; pass the entity");
    }
    return found.get(0);
  }

  /** The class, which must be in a hierarchy with {@code @Permittable} entities. */
  public EntityClass permittable(Class<?> type) {
    EntityClass found = find(type);
    if (found == null || !(found.isPermittable() || found.hierarchy().isPermittable())) {
      throw EntitySpec.notPermittable(type);
    }
    return found;
  }

  /** Whether the condition asks for an application-wide action that has rules of its own. */
  public boolean hasRules(Condition rule) {
    return rule instanceof Condition.Can can && policy.actions().containsKey(resolve(can.action()));
  }

  /** The attributes of the actor that some rule reads. */
  public Set<List<String>> actorPaths() {
    return actorPaths;
  }

  /** The keys of all that some mask has an entry for. */
  public Set<String> maskSubjects() {
    return maskSubjects;
  }

  /** The subject types that stand among the groups of some class. */
  public Set<String> groupTypes(boolean evenOfTheirOwn) {
    Set<String> types = new TreeSet<>();
    for (EntityClass member : classes()) {
      member.groups().stream()
          .map(path -> Objects.requireNonNull(find(path.endClass())).hierarchy())
          .filter(group -> evenOfTheirOwn || group != member.hierarchy())
          .forEach(group -> types.add(group.subjectType()));
    }
    return types;
  }

  public EnforcedClasses enforced() {
    return enforced;
  }

  public UnitPolicy policy() {
    return policy;
  }

  public Levels levels() {
    return levels;
  }

  /** Whether some mask declares the route, or it is the right to edit permissions or to share. */
  public boolean declares(String route) {
    return routes.contains(route) || route.equals(MANAGE) || route.equals(SHARE);
  }

  public Collection<EntityClass> classes() {
    return classes.values();
  }

  public Map<String, Hierarchy> entityTypes() {
    return entityTypes;
  }

  public Map<String, Hierarchy> subjectTypes() {
    return subjectTypes;
  }

  public Set<String> routes() {
    return routes;
  }

  public String resolve(@Nullable String route) {
    if (route == null) {
      throw new IllegalArgumentException("The route is null; give one, such as \"articles#edit\"");
    }
    return aliases.getOrDefault(route, route);
  }

  /** The route and its aliases. */
  public List<String> spellings(String route) {
    return Stream.concat(
            Stream.of(route),
            aliases.keySet().stream().filter(alias -> resolve(alias).equals(route)))
        .toList();
  }
}
