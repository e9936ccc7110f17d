package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Facts;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.EntityRows;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.IdCodec;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.IdCriteria;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.ParentKey;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import jakarta.persistence.criteria.Expression;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tests in SQL whether an entity is the actor, one of its groups, or a given one. */
final class IdentitySql {
  private final Model model;
  private final SessionAccess access;
  private final Jdbc jdbc;
  private final Facts facts;
  private final ActorParameters parameters;
  private boolean holdsValues;

  IdentitySql(
      Model model, SessionAccess access, Jdbc jdbc, Facts facts, ActorParameters parameters) {
    this.model = model;
    this.access = access;
    this.jdbc = jdbc;
    this.facts = facts;
    this.parameters = parameters;
  }

  /** Whether a test so far has an id of the actor in it that is no slot. */
  boolean holdsValues() {
    return holdsValues;
  }

  /** Whether the path is one column of the entity that holds an id, and no text. */
  boolean isPlainKey(Class<?> entity, AttributePath path) {
    return path.steps().size() == 1
        && !path.steps().get(0).plural()
        && path.endsInEntity()
        // Hibernate would leave out the table of a superclass from which only a key is read.
        && entity == model.mapping().of(entity).rootClass()
        && ParentKey.of(model.mapping().of(entity), path) != null
        && !subjectsAt(path.endClass()).ids().hasText();
  }

  private Hierarchy subjectsAt(Class<?> type) {
    return Objects.requireNonNull(model.find(type)).hierarchy();
  }

  /**
   * A subject's id has to match exactly.
   *
   * @param key a foreign key to test in the place of the entity's id
   */
  Sql isSubject(boolean orGroup, Class<?> type, QueryEntity end, @Nullable Expression<?> key) {
    Hierarchy hierarchy = subjectsAt(type);
    IdCodec ids = hierarchy.ids();
    List<String> keys =
        facts.subjects(orGroup).stream()
            .filter(subject -> subject.type().equals(hierarchy.subjectType()))
            .map(Subject::toString)
            .toList();
    if (keys.isEmpty()) {
      return Sql.FALSE;
    }
    Sql same;
    if (ids.parts().size() == 1) {
      Expression<?> column = key != null ? key : ids.parts().get(0).on(end.from());
      // No "in", since Hibernate keeps no plan where a parameter could be a list.
      same =
          Sql.any(
              keys.stream()
                  .map(one -> parameters.id(one, ids))
                  .map(
                      id ->
                          id instanceof Expression<?> parameter
                              ? end.builder().equal(column, parameter)
                              : end.builder().equal(column, id))
                  .map(end::bound)
                  .toList());
    } else {
      holdsValues = true;
      same =
          end.bound(
              new IdCriteria(end.builder(), ids)
                  .isAmong(end.from(), keys.stream().map(ActorParameters::idIn).toList()));
    }
    return !ids.hasText()
        ? same
        : same.and(
            Sql.of(
                "? in (?)",
                end.idText(hierarchy, jdbc.vendor()),
                Sql.join(", ", keys.stream().map(parameters::idText).toList())));
  }

  /** By id, because Hibernate would compare a foreign key to another column with the id. */
  Sql isEntity(Condition.OnPath rule, QueryEntity end, Object other) {
    Object id = access.rawId(other);
    MappedClass own = model.mapping().of(end.from().getJavaType());
    if (id == null || !own.rootClass().isAssignableFrom(MappedUnit.classOf(other))) {
      return Sql.FALSE;
    }
    EntityRows rows = model.mapping().tables().of(own.javaClass());
    if (rows != null) {
      String text = rows.ids().format(id, access.session());
      return text == null || !rows.columns(jdbc).canHold(text)
          ? Sql.FALSE
          : end.bound(new IdCriteria(end.builder(), rows.ids()).is(end.from(), text));
    } else if (own.idAttribute() == null) {
      throw ValueSql.refusal(
          rule.dotted(), "its entity has an id class with parts that have no text");
    }
    return end.bound(end.builder().equal(end.from().get(own.idAttribute()), id));
  }
}
