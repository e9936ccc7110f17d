package dev.permittable.acl.jpa.internal.session.entity;

import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.jpa.internal.declared.Model;
import java.util.List;

/** Notes the rows whose presence a decision may ask about, so that one statement reads them all. */
public record DecisionProbes(Model model, EntityResolver entities, AttributeReader attributes) {
  /** The entity, and the entities at hand that its rules reach. */
  public void expect(ResolvedEntity entity) {
    entities.expect(entity);
    if (entity.isLoaded()) {
      entity.type().associationRules().forEach(rule -> expect(rule, entity.instance()));
    }
  }

  /** The entities at hand that rules reach through the actor's attributes. */
  public void expectOfActor(Object actor) {
    for (List<String> names : model.actorPaths()) {
      model
          .mapping()
          .findPath(actor.getClass(), names)
          .ifPresent(path -> attributes.expect(actor, path, end -> {}));
    }
  }

  private void expect(Condition rule, Object entity) {
    if (rule instanceof Condition.OnPath onPath) {
      List<String> names = onPath.path();
      // An owner is compared by its id, and only with an actor that is present.
      List<String> probed =
          rule instanceof Condition.ActorIs ? names.subList(0, names.size() - 1) : names;
      if (!probed.isEmpty()) {
        attributes.expect(
            entity,
            model.mapping().path(entity.getClass(), probed),
            end -> rule.parts().forEach(inner -> expect(inner, end)));
      }
    } else {
      rule.parts().forEach(part -> expect(part, entity));
    }
  }
}
