package dev.permittable.acl.jpa.internal.declared;

import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.internal.mask.EntitySpec;
import dev.permittable.acl.internal.mask.Levels;
import dev.permittable.acl.internal.mask.RoleNames;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.mask.UnitPolicy;
import dev.permittable.acl.internal.reflect.TypeNames;
import dev.permittable.acl.internal.rule.Certainty;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.text.Mistakes;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import java.lang.annotation.Annotation;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** Builds the model at start-up, and stops start-up with every mistake it finds. */
public final class ModelReader {
  private final Model model;
  private final Mistakes mistakes = new Mistakes();
  private final Map<String, Class<?>> entityNames = new HashMap<>();

  private ModelReader(MappedUnit mapping, Settings settings) {
    Map<Class<?>, String> names = mapping.facts().entityNames();
    names.forEach((type, name) -> entityNames.put(name, type));
    List<Class<?>> classes =
        names.keySet().stream().sorted(Comparator.comparing(Class::getName)).toList();
    Object policy = settings.policy();
    model =
        new Model(
            mapping,
            Levels.read(classes, mistakes),
            policy == null ? UnitPolicy.NONE : UnitPolicy.read(policy, mistakes));
  }

  public static Model read(MappedUnit mapping, Settings settings) {
    ModelReader reader = new ModelReader(mapping, settings);
    mapping.hierarchies().stream()
        .filter(
            classes ->
                classes.stream().map(MappedClass::javaClass).anyMatch(TypeNames::isAnnotated))
        .forEach(reader::add);
    reader.model.classes().stream()
        .flatMap(type -> type.spec().routes().keySet().stream())
        .sorted()
        .forEach(reader.model.routes::add);
    reader.link();
    new DeclarationChecks(reader.model, reader.entityNames, reader.mistakes)
        .run(settings.outsideTypes());
    reader.model.enforced().read(reader.mistakes);
    reader.mistakes.throwIfAny();
    reader.model.classes().forEach(reader::noteAssociations);
    reader
        .model
        .classes()
        .forEach(type -> type.spec().maskSubjects().forEach(reader.model.maskSubjects::add));
    reader.model.classes().forEach(GeneratedIds::register);
    return reader.model;
  }

  private void add(List<MappedClass> classes) {
    Class<?> rootClass = classes.get(0).javaClass();
    String entityName =
        Objects.requireNonNull(model.mapping().facts().entityNames().get(rootClass));
    List<EntitySpec> specs =
        classes.stream()
            .map(
                type -> EntitySpec.read(type.javaClass(), model.levels(), model.policy(), mistakes))
            .toList();
    String entityType = name(specs, entityName, Permittable.class, Permittable::name);
    String subjectType = name(specs, entityName, Permitted.class, Permitted::name);
    mistakes.attempt(
        rootClass,
        () -> {
          Hierarchy hierarchy =
              new Hierarchy(
                  classes.get(0),
                  model.mapping().tables().required(rootClass),
                  entityType,
                  subjectType);
          for (int i = 0; i < specs.size(); i++) {
            EntityClass type = new EntityClass(hierarchy, classes.get(i), specs.get(i));
            hierarchy.classes().add(type);
            model.classes.put(type.javaClass(), type);
          }
          if (hierarchy.isPermittable()) {
            register(model.entityTypes, entityType, hierarchy);
          }
          if (hierarchy.isPermitted()) {
            register(model.subjectTypes, subjectType, hierarchy);
          }
          if (hierarchy.isPermitted() && subjectType.equals("role")) {
            mistakes.add(
                rootClass, "the subject type \"role\" is reserved; give @Permitted another name");
          }
          if (model.mapping().hasTenants()
              && hierarchy.isPermittable()
              && !hierarchy.rows().restrictions().hasTenant()) {
            mistakes.add(
                rootClass,
                "it has no @TenantId, so tenants would share its entries; add one, or drop @Permittable");
          }
        });
  }

  private <A extends Annotation> String name(
      List<EntitySpec> specs, String fallback, Class<A> kind, Function<A, String> name) {
    List<String> given =
        specs.stream()
            .flatMap(spec -> TypeNames.named(spec.type(), kind, name))
            .distinct()
            .toList();
    if (given.size() > 1) {
      mistakes.add(
          specs.get(0).type(),
          "its hierarchy has the @"
              + kind.getSimpleName()
              + " names "
              + given
              + "; keep one, on the root");
    }
    return given.isEmpty() ? fallback : given.get(0);
  }

  private void register(Map<String, Hierarchy> types, String name, Hierarchy hierarchy) {
    mistakes.attempt(hierarchy.rootClass(), () -> Names.type(name));
    Hierarchy other = types.putIfAbsent(name, hierarchy);
    if (other != null) {
      mistakes.add(
          hierarchy.rootClass(),
          "the type "
              + Names.quote(name)
              + " is also that of "
              + other.rootClass().getName()
              + "; give one of them another name");
    }
  }

  private void link() {
    for (EntityClass type : model.classes()) {
      String parent = type.spec().parent();
      if (parent != null) {
        mistakes.attempt(type.javaClass(), () -> linkParent(type, parent));
      }
      TypeNames.groups(type.javaClass())
          .forEach(groups -> mistakes.attempt(type.javaClass(), () -> linkGroups(type, groups)));
      TypeNames.roles(type.javaClass())
          .forEach(roles -> mistakes.attempt(type.javaClass(), () -> linkRoles(type, roles)));
      type.spec()
          .aliases()
          .forEach(
              (alias, route) -> {
                String other =
                    model.routes.contains(alias) ? alias : model.aliases.putIfAbsent(alias, route);
                if (other != null && !other.equals(route)) {
                  mistakes.add(
                      type.javaClass(),
                      "its aliases make "
                          + Names.quote(alias)
                          + " mean "
                          + Names.quote(route)
                          + ", but "
                          + Names.quote(other)
                          + " is declared as well; declare the route under one name");
                }
              });
    }
    model.entityTypes.values().forEach(hierarchy -> reach(hierarchy, hierarchy, new HashSet<>()));
  }

  private void noteAssociations(EntityClass type) {
    List<Condition> rules =
        type.spec().routes().values().stream().flatMap(RouteSpec::rules).distinct().toList();
    rules.stream()
        .filter(rule -> reachesEntities(type, rule))
        .forEach(type.associationRules()::add);
    rules.stream()
        .flatMap(Condition::flattened)
        .flatMap(Certainty::actorPaths)
        .forEach(model.actorPaths()::add);
  }

  private boolean reachesEntities(EntityClass type, Condition rule) {
    if (rule instanceof Condition.OnPath onPath) {
      return rule instanceof Condition.ActorIs
          ? onPath.path().size() > 1
          : model.mapping().path(type.javaClass(), onPath.path()).joins();
    }
    return rule.parts().stream().anyMatch(part -> reachesEntities(type, part));
  }

  private void linkParent(EntityClass type, String attribute) {
    AttributePath path = model.mapping().path(type.javaClass(), Condition.path(attribute));
    EntityClass target = model.find(path.endClass());
    boolean toOne =
        path.steps().stream().noneMatch(AttributePath.Step::plural)
            && path.steps().stream().filter(AttributePath.Step::joins).count() == 1;
    if (!toOne || target == null || !target.hierarchy().isPermittable()) {
      throw new IllegalArgumentException(
          "the parent "
              + Names.quote(attribute)
              + " is not a to-one association to a @Permittable entity; name one");
    }
    type.linkParent(path, target.hierarchy());
  }

  private void linkGroups(EntityClass type, String attribute) {
    AttributePath path = model.mapping().path(type.javaClass(), Condition.path(attribute));
    EntityClass target = model.find(path.endClass());
    if (target == null || !target.isPermitted()) {
      throw new IllegalArgumentException(
          "the groups "
              + Names.quote(attribute)
              + " are not @Permitted entities; annotate "
              + path.endClass().getSimpleName()
              + " or name another association");
    }
    type.groups().add(path);
  }

  private void linkRoles(EntityClass type, String attribute) {
    AttributePath path = model.mapping().path(type.javaClass(), Condition.path(attribute));
    Class<?> held = path.endClass();
    Map<String, List<String>> codes = RoleNames.codes(type.javaClass(), attribute);
    boolean whole = Set.of(Byte.class, Short.class, Integer.class, Long.class).contains(held);
    codes.keySet().stream()
        .filter(code -> whole && !code.matches("0|-?[1-9]\\d{0,17}"))
        .findFirst()
        .ifPresent(
            code -> {
              throw new IllegalArgumentException(
                  "the role code "
                      + Names.quote(code)
                      + " is no value of "
                      + Names.quote(attribute)
                      + "; write a plain whole number");
            });
    boolean names =
        held == String.class
            || held.isEnum()
            || Collection.class.isAssignableFrom(held)
            || (!codes.isEmpty() && (whole || held == Character.class || held == Boolean.class));
    if (path.column() == null || !names) {
      throw new IllegalArgumentException(
          "the roles "
              + Names.quote(attribute)
              + " are of type "
              + held.getSimpleName()
              + "; name an attribute that holds text or an enum, such as \"roles.name\", or give roleCodes");
    }
    type.roles().add(path);
    type.roleCodes.put(path.dotted(), codes);
  }

  private void reach(Hierarchy start, Hierarchy at, Set<Hierarchy> seen) {
    if (!seen.add(at)) {
      return;
    }
    for (EntityClass type : at.classes()) {
      start.reachableRoutes().addAll(type.spec().routes().keySet());
      Hierarchy above = type.parentHierarchy();
      if (above == start && at != start) {
        mistakes.add(
            start.rootClass(),
            "its parents lead back to it through "
                + at.rootClass().getSimpleName()
                + ", a cycle of types; a tree must stay within one entity hierarchy");
      } else if (above != null) {
        reach(start, above, seen);
      }
    }
  }
}
