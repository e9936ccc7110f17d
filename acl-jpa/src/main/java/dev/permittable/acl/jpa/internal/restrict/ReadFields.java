package dev.permittable.acl.jpa.internal.restrict;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import dev.permittable.acl.jpa.internal.restrict.rewrite.AttributeUse;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Refuses a query whose result would give away an attribute of a row that the actor can see. */
record ReadFields(Viewpoint view) {
  void require(Set<AttributeUse> uses) {
    for (AttributeUse use : uses) {
      for (MappedClass mapped : view.model().mapping().within(use.type())) {
        List<String> routes = view.hidden().routesOf(mapped.javaClass());
        for (String name : mapped.attributes()) {
          if (use.name() == null || name.equals(use.name())) {
            routes.forEach(
                route ->
                    require(
                        view.model().permittable(mapped.javaClass()),
                        Objects.requireNonNull(mapped.written(name)),
                        route,
                        routes));
          }
        }
      }
    }
  }

  private void require(
      EntityClass type, MappedAttribute attribute, String route, List<String> routes) {
    List<RouteSpec.FieldClause> clauses = type.spec().readable(route);
    if (attribute.isAlwaysGivenBy(clauses) || !type.concreteClasses().contains(type)) {
      return;
    }
    List<Condition> giving =
        clauses.stream()
            .filter(clause -> attribute.isAmong(clause.fields()))
            .flatMap(clause -> Stream.ofNullable(clause.when()))
            .toList();
    ActorRequest actor = view.actor();
    if (view.session()
        .call(
            at ->
                at.lists()
                    .filter(
                        actor, false, listing -> listing.showsRowWithout(giving, type, routes)))) {
      ForbiddenException refusal =
          new ForbiddenException(
              "A query may not select, filter, sort or group by "
                  + Names.quote(attribute.name())
                  + " of "
                  + type.javaClass().getSimpleName()
                  + ", which "
                  + Names.quote(route)
                  + " does not let the actor read on every row that they can see; leave that attribute out");
      if (view.kind() != Viewpoint.Kind.ACTING) {
        throw refusal;
      }
      view.unit().acting().refuse(refusal);
    }
  }
}
