package dev.permittable.acl.spring.internal.guard.input;

import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EmbeddableType;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ManagedType;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.StringUtils;

/** Decides whether one right admits one submitted field, from the step at which it applies. */
record AttributeCheck(WriteRights rights, StoredEntities entities, ConversionService conversions) {

  /** A form may carry more than attributes, and its handler decides what comes of the version. */
  boolean admitsOnForm(WriteRight right, String property, SubmittedField field, int depth) {
    List<Attribute<?, ?>> named = MappedAttributes.named(right.type(), property);
    String variable = right.variables().get(property);
    if (named.isEmpty() && variable != null) {
      return field.is(depth, variable);
    }
    if (named.isEmpty()) {
      return right.attributesFor(property).stream()
          .allMatch(
              each ->
                  (admits(right, each, field, depth) && onlyNames(right, each, field, depth))
                      || (field.endsAt(depth)
                          && !right.isParent(each)
                          && field.ids().equals(idsIn(right, each))));
    }
    return named.stream()
        .allMatch(
            each ->
                MappedAttributes.isVersion(each)
                    || (admits(right, each, field, depth) && onlyNames(right, each, field, depth)));
  }

  /** An entity's other setters may write any attribute, and its associations lead to other rows. */
  boolean admitsOnEntity(WriteRight right, String property, SubmittedField field, int depth) {
    List<Attribute<?, ?>> named = MappedAttributes.named(right.type(), property);
    if (named.isEmpty()) {
      String variable = right.variables().get(property);
      return variable == null ? right.route() == null : field.is(depth, variable);
    }
    return named.stream()
        .allMatch(
            each -> admits(right, each, field, depth) && staysInside(right, each, field, depth));
  }

  /** Whether the field is {@code type.id} on an empty association: a way to name a row. */
  boolean isReference(
      WriteRight right, String property, SubmittedField field, int depth, @Nullable Object held) {
    return held == null
        && field.steps().size() == depth + 2
        && MappedAttributes.named(right.type(), property).stream()
            .anyMatch(
                each ->
                    !each.isCollection()
                        && !MappedAttributes.mayCascade(each)
                        && namesRow(each, field, depth));
  }

  private boolean admits(
      WriteRight right, Attribute<?, ?> attribute, SubmittedField field, int depth) {
    // Another id or parent would aim the form at an entity that nobody checked.
    if (MappedAttributes.isId(right.type(), attribute)) {
      return field.is(depth, right.idText()) || isFreeId(right, field, depth);
    }
    WriteRight.PinnedParent parent = right.parent();
    if (parent != null && right.isParent(attribute)) {
      return field.is(depth, parent.id());
    }
    String key = right.key().get(attribute.getName());
    return (right.mayWrite(attribute) && admitsParent(right, attribute, field, depth))
        || (key != null && field.is(depth, key));
  }

  private boolean admitsParent(
      WriteRight right, Attribute<?, ?> attribute, SubmittedField field, int depth) {
    Attribute<?, ?> link = MappedAttributes.parentSetBy(right.type(), attribute).orElse(null);
    if (link == null || right.route() == null || !namesRow(link, field, depth)) {
      return true;
    }
    return field.values().stream()
        .filter(StringUtils::hasText)
        .map(id -> entities.withId(link.getJavaType(), id, conversions))
        .allMatch(
            row -> row.filter(parent -> rights.admitsParent(right, link, parent)).isPresent());
  }

  /** A mapper may copy a form's nested values into an associated entity, or move one here. */
  private boolean onlyNames(
      WriteRight right, Attribute<?, ?> attribute, SubmittedField field, int depth) {
    Class<?> type = MappedAttributes.valueType(attribute);
    if (MappedAttributes.isOneToMany(attribute) && namesRow(attribute, field, depth)) {
      return field.ids().stream()
          .flatMap(id -> entities.withId(type, id, conversions).stream())
          .allMatch(row -> idsIn(right, attribute).containsAll(entities.idsIn(row)));
    } else if (MappedAttributes.isShared(attribute)) {
      return namesRow(attribute, field, depth)
          || rights.about(type).stream().anyMatch(own -> own.isHeldIn(attribute.getName()));
    }
    ManagedType<?> inner = entities.managedType(type);
    return inner == null
        || depth + 1 == field.steps().size()
        || MappedAttributes.named(inner, field.steps().get(depth + 1).property()).stream()
            .allMatch(each -> onlyNames(right, each, field, depth + 1));
  }

  /** Whether the field ends at the association, or at the id behind it. */
  private boolean namesRow(Attribute<?, ?> association, SubmittedField field, int depth) {
    EntityType<?> type = entities.entityType(MappedAttributes.valueType(association));
    return type != null
        && (depth + 1 == field.steps().size()
            || MappedAttributes.named(type, field.steps().get(depth + 1).property()).stream()
                .anyMatch(each -> MappedAttributes.isId(type, each)));
  }

  private boolean isFreeId(WriteRight right, SubmittedField field, int depth) {
    return right.route() == null
        && field.values().size() == 1
        && field.endsAt(depth)
        && rights.isFreeId(right.type(), field.values().get(0), conversions);
  }

  private boolean staysInside(
      WriteRight right, Attribute<?, ?> attribute, SubmittedField field, int depth) {
    if (depth + 1 == field.steps().size()) {
      // The members of a one-to-many belong to it alone, so naming another takes it from its owner.
      return !MappedAttributes.isOneToMany(attribute)
          || idsIn(right, attribute).containsAll(field.ids());
    }
    if (attribute.isAssociation()) {
      return right.route() == null;
    }
    EmbeddableType<?> embeddable = entities.embeddableType(MappedAttributes.valueType(attribute));
    if (embeddable == null) {
      return true;
    }
    List<Attribute<?, ?>> inner =
        MappedAttributes.named(embeddable, field.steps().get(depth + 1).property());
    return inner.isEmpty()
        ? field.endsAt(depth + 1)
        : inner.stream().allMatch(each -> staysInside(right, each, field, depth + 1));
  }

  /** What the association holds now; nothing is taken as held by one inside an embeddable. */
  private Set<String> idsIn(WriteRight right, Attribute<?, ?> association) {
    return entities.idsIn(rights.currentValue(right, association));
  }
}
