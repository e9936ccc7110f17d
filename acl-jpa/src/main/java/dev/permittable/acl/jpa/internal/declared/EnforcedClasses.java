package dev.permittable.acl.jpa.internal.declared;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.rule.Certainty;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.text.Mistakes;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.KeyWriter;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Which classes of a unit are enforced, and which others can write something that is. */
public final class EnforcedClasses {
  private static final System.Logger LOG = System.getLogger(Enforced.class.getName());

  private final Model model;
  private final PlainColumns plain;
  private final Map<Hierarchy, Boolean> inJava = new ConcurrentHashMap<>();
  private final Map<Class<?>, Enforcement> enforced = new LinkedHashMap<>();
  private final Map<Class<?>, List<MappedAttribute>> watched = new HashMap<>();

  EnforcedClasses(Model model) {
    this.model = model;
    plain = new PlainColumns(model);
  }

  public PlainColumns plain() {
    return plain;
  }

  void read(Mistakes mistakes) {
    for (EntityClass type : model.classes()) {
      if (type.javaClass().isAnnotationPresent(Enforced.class)) {
        enforced.put(type.javaClass(), Enforcement.of(type, model));
        check(type, mistakes);
      }
    }
    if (!enforced.isEmpty()) {
      model.mapping().within(Object.class).forEach(this::watch);
      List.copyOf(watched.values()).stream()
          .flatMap(List::stream)
          .flatMap(one -> one.keyWriters().stream())
          .forEach(this::watchElements);
      model.classes().forEach(this::warnOfOpenChild);
    }
  }

  private void check(EntityClass type, Mistakes mistakes) {
    Class<?> where = type.javaClass();
    if (!type.isPermittable()) {
      mistakes.add(where, "it is @Enforced but has no permissions; annotate it @Permittable too");
    } else if (of(where).routes().findAny().isEmpty()) {
      mistakes.add(where, "its @Enforced names no route; give read, write or both");
    } else if (!Modifier.isAbstract(where.getModifiers())) {
      Set<String> known = new TreeSet<>(type.spec().routes().keySet());
      Stream.ofNullable(type.parentHierarchy())
          .forEach(above -> known.addAll(above.reachableRoutes()));
      of(where)
          .routes()
          .filter(route -> !known.contains(route))
          .forEach(
              route ->
                  mistakes.add(
                      where,
                      "its @Enforced names the route "
                          + Names.quote(route)
                          + ", which neither it nor a parent declares"
                          + Suggestions.forName(route, known)));
    }
  }

  private void warnOfOpenChild(EntityClass type) {
    AttributePath parent = type.parent();
    if (parent != null
        && !enforced.containsKey(type.javaClass())
        && !Modifier.isAbstract(type.javaClass().getModifiers())
        && mayBe(parent.endClass(), any -> true)) {
      LOG.log(
          System.Logger.Level.WARNING,
          type.javaClass().getSimpleName()
              + " is not @Enforced although its parent "
              + parent.endClass().getSimpleName()
              + " is, so anyone can change it; annotate it too");
    }
  }

  private void watch(MappedClass type) {
    Enforcement routes = of(type.javaClass());
    boolean judged = routes.judgesWrites() || routes.hidesFields();
    List<MappedAttribute> attributes =
        type.written().stream().filter(one -> judged || touchesEnforced(one)).toList();
    if (!attributes.isEmpty()) {
      watched.put(type.javaClass(), attributes);
    }
  }

  /**
   * An element with an identity id is in such a collection before the flush, which must not count.
   */
  private void watchElements(KeyWriter collection) {
    model
        .mapping()
        .within(collection.element())
        .forEach(
            type ->
                watched.putIfAbsent(
                    type.javaClass(),
                    type.written().stream().filter(MappedAttribute::isInId).toList()));
  }

  private boolean touchesEnforced(MappedAttribute attribute) {
    return attribute.twins().stream().anyMatch(one -> mayReferToHidden(one) || mayWriteInverse(one))
        || attribute.keyWriters().stream()
            .flatMap(writer -> Stream.of(writer.owner(), writer.element()))
            .anyMatch(type -> mayBe(type, Enforcement::judgesWrites));
  }

  /** Whether the attribute can store a reference to an entity that has a read route. */
  public boolean mayReferToHidden(MappedAttribute attribute) {
    return attribute.targets().stream()
        .anyMatch(target -> mayBe(target, routes -> routes.read() != null));
  }

  /** Whether it may be the side that stores another entity's parent or owner. */
  public boolean mayWriteInverse(MappedAttribute attribute) {
    return attribute.targets().stream()
        .anyMatch(
            target ->
                mayBe(
                    target,
                    routes ->
                        routes.judgesWrites()
                            && routes.inverses().stream()
                                .anyMatch(one -> one.isInverseOf(attribute))));
  }

  /** Whether the class or a subclass is enforced in some way. */
  public boolean mayBe(Class<?> type, Predicate<Enforcement> way) {
    return enforced.entrySet().stream()
        .anyMatch(one -> type.isAssignableFrom(one.getKey()) && way.test(one.getValue()));
  }

  /** The routes of an entity class, of which it may have none. */
  public Enforcement of(Class<?> type) {
    EntityClass found = model.find(type);
    return found == null
        ? Enforcement.NONE
        : enforced.getOrDefault(found.javaClass(), Enforcement.NONE);
  }

  /** Superclasses first. */
  public Map<Class<?>, Enforcement> all() {
    return enforced;
  }

  /** The attributes of a mapped class whose changes may need a route; for most classes, none. */
  public List<MappedAttribute> watched(Class<?> type) {
    return watched.getOrDefault(type, List.of());
  }

  /** Whether judging some write may run a rule written in Java. */
  public boolean runJava() {
    return enforced.keySet().stream()
        .anyMatch(type -> runsJava(model.permittable(type).hierarchy()));
  }

  /** Whether a decision on an entity here, or on an ancestor, may run a rule written in Java. */
  public boolean runsJava(Hierarchy hierarchy) {
    return inJava.computeIfAbsent(hierarchy, key -> findsJava(key, new HashSet<>()));
  }

  private boolean findsJava(Hierarchy hierarchy, Set<Hierarchy> seen) {
    return seen.add(hierarchy)
        && hierarchy.classes().stream()
            .anyMatch(
                type ->
                    Stream.ofNullable(type.parentHierarchy())
                            .anyMatch(above -> findsJava(above, seen))
                        || type.spec().routes().values().stream()
                            .flatMap(RouteSpec::conditions)
                            .flatMap(Condition::flattened)
                            .anyMatch(rule -> mayRunJava(rule, seen)));
  }

  /** Any class that has the route may be the one that {@code allowed} asks. */
  private boolean mayRunJava(Condition rule, Set<Hierarchy> seen) {
    if (rule instanceof Condition.Allowed other) {
      return model.entityTypes().values().stream()
          .anyMatch(
              target ->
                  target.reachableRoutes().contains(model.resolve(other.route()))
                      && findsJava(target, seen));
    }
    return Certainty.isOpaque(rule)
        || (model.hasRules(rule)
            && model.policy().actions().values().stream()
                .flatMap(RouteSpec::rules)
                .flatMap(Condition::flattened)
                .anyMatch(Certainty::isOpaque));
  }
}
