package dev.permittable.acl.jpa.internal.hibernate.metamodel;

import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.rule.Fields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.generator.OnExecutionGenerator;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.DiscriminatedAssociationModelPart;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.metamodel.mapping.EntityValuedModelPart;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.NonAggregatedIdentifierMapping;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.ComponentType;
import org.hibernate.type.CompositeType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** One attribute of an entity class, or one part of its id, as inserts and updates write it. */
public final class MappedAttribute {
  /** The place of an id among the values of an entity. */
  private static final int IN_ID = -1;

  final Type type;
  private final AttributeMapping mapping;
  private final int index;
  private final AttributePath.Step step;
  private final Set<String> columns = new HashSet<>();
  private final List<List<String>> toOnes = new ArrayList<>();
  private final Set<Class<?>> targets = new HashSet<>();
  private final List<KeyWriter> keyWriters = new ArrayList<>();
  private final List<MappedAttribute> twins = new ArrayList<>();
  private boolean inserted;
  private boolean updated;
  private boolean ownsCollection;
  private boolean shownElsewhere;

  private MappedAttribute(
      MappedUnit unit, AttributeMapping mapping, Type type, int index, List<ColumnHolder> all) {
    this.mapping = mapping;
    this.type = type;
    this.index = index;
    step = new AttributePath.Step(name(), this::peek, null, false, false, false, false, false);
    for (ColumnHolder holder : all) {
      if (holder.names().get(0).equals(name())) {
        columns.add(holder.column());
        shownElsewhere |=
            unit.listingKeys.contains(holder.column())
                || (holder.part() instanceof ToOneAttributeMapping toOne
                    && toOne.getCardinality() != ToOneAttributeMapping.Cardinality.MANY_TO_ONE);
        inserted |= holder.writes(true);
        updated |= !holder.inId() && holder.writes(false);
        if (holder.part() instanceof EntityAssociationMapping && holder.position() == 0) {
          toOnes.add(holder.names());
        }
      }
    }
    survey(unit, mapping, List.of(name()));
  }

  static List<MappedAttribute> of(MappedUnit unit, EntityPersister entity) {
    List<ColumnHolder> columns = ColumnHolder.of(entity);
    List<MappedAttribute> all = new ArrayList<>();
    if (entity.getIdentifierMapping() instanceof NonAggregatedIdentifierMapping idClass) {
      int mapper = List.of(entity.getPropertyNames()).indexOf("_identifierMapper");
      CompositeType id =
          (CompositeType)
              (mapper < 0 ? entity.getIdentifierType() : entity.getPropertyTypes()[mapper]);
      idClass
          .getVirtualIdEmbeddable()
          .forEachAttributeMapping(
              part ->
                  all.add(
                      new MappedAttribute(
                          unit,
                          part,
                          id.getSubtypes()[part.getStateArrayPosition()],
                          IN_ID,
                          columns)));
    } else {
      all.add(
          new MappedAttribute(
              unit,
              (AttributeMapping) entity.getIdentifierMapping(),
              entity.getIdentifierType(),
              IN_ID,
              columns));
    }
    entity.forEachAttributeMapping(
        part -> {
          int index = part.getStateArrayPosition();
          if (!part.isVirtual()) {
            all.add(
                new MappedAttribute(unit, part, entity.getPropertyTypes()[index], index, columns));
          }
        });
    all.forEach(
        one ->
            all.stream()
                .filter(other -> other == one || other.hasAny(one.columns))
                .forEach(one.twins::add));
    return List.copyOf(all);
  }

  private void survey(MappedUnit unit, ModelPart part, List<String> names) {
    if (part instanceof PluralAttributeMapping plural) {
      if (unit.isOwned(plural.getCollectionDescriptor())) {
        ownsCollection = true;
        survey(unit, plural.getElementDescriptor(), names);
        Stream.ofNullable(plural.getIndexDescriptor()).forEach(key -> survey(unit, key, names));
        if (plural.getCollectionDescriptor().isOneToMany()) {
          keyWriters.add(KeyWriter.of(unit, plural, names));
        }
      }
    } else if (part instanceof DiscriminatedAssociationModelPart) {
      targets.add(Object.class);
      inserted = true;
      updated = true;
    } else if (part instanceof EmbeddableValuedModelPart embedded) {
      embedded
          .getEmbeddableTypeDescriptor()
          .forEachAttributeMapping(
              inner ->
                  survey(
                      unit, inner, ColumnHolder.joined(names, List.of(inner.getAttributeName()))));
    } else if (part instanceof EntityValuedModelPart entity
        && (ownsCollection || toOnes.contains(names))) {
      targets.add(entity.getEntityMappingType().getJavaType().getJavaTypeClass());
    }
  }

  public String name() {
    return mapping.getAttributeName();
  }

  public boolean isInId() {
    return index == IN_ID;
  }

  /** Its value among those that Hibernate keeps of an entity. Not for a part of the id. */
  public @Nullable Object in(@Nullable Object[] state) {
    return state[index];
  }

  /** Its value, which is loaded if need be. */
  public @Nullable Object read(Object entity) {
    return step.read(entity);
  }

  /** What its field holds just now. */
  public @Nullable Object peek(Object entity) {
    return mapping instanceof EntityIdentifierMapping id
        ? id.getIdentifier(entity)
        : mapping.getValue(entity);
  }

  public void write(Object entity, @Nullable Object value) {
    if (mapping instanceof EntityIdentifierMapping id) {
      id.setIdentifier(entity, value, null);
    } else {
      mapping.setValue(entity, value);
    }
  }

  /** Whether an insert stores its value. */
  public boolean isInserted() {
    return inserted || ownsCollection;
  }

  /** Whether Hibernate stores a later value. */
  public boolean isUpdated() {
    return updated || ownsCollection;
  }

  /** Whether it is, or embeds, a collection whose changes are stored. */
  public boolean ownsCollection() {
    return ownsCollection;
  }

  /** Whether a value in it can make the row appear in an association of another entity. */
  public boolean isShownElsewhere() {
    return shownElsewhere;
  }

  public boolean isPlural() {
    return mapping instanceof PluralAttributeMapping;
  }

  /** Whether it is a collection of entities. */
  public boolean holdsEntities() {
    return mapping instanceof PluralAttributeMapping plural
        && plural.getElementDescriptor() instanceof EntityValuedModelPart;
  }

  public boolean isEmbedded() {
    return type instanceof ComponentType;
  }

  public boolean isBasic() {
    return !type.isAssociationType() && !isEmbedded();
  }

  /** Whether it is a list or a map. */
  public boolean isIndexed() {
    return mapping instanceof PluralAttributeMapping plural
        && plural.getCollectionDescriptor().hasIndex();
  }

  /** Whether Hibernate or the database puts a value of its own in the place of any other. */
  public boolean isGenerated() {
    var generator = isInId() ? null : mapping.getGenerator();
    return generator != null
        && generator.generatesSometimes()
        && !(generator instanceof OnExecutionGenerator late && late.writePropertyValue());
  }

  /** Whether it is a collection or to-one that only shows what another entity stores. */
  public boolean isInverse() {
    return type.isAssociationType() && columns.isEmpty() && !isUpdated();
  }

  /** The attribute of the other side, if this one is inverse and names that. */
  public @Nullable String mappedBy() {
    if (mapping instanceof PluralAttributeMapping plural) {
      return plural.getCollectionDescriptor().getMappedByProperty();
    }
    return mapping instanceof ToOneAttributeMapping toOne
        ? toOne.getReferencedPropertyName()
        : null;
  }

  /** Whether it shows what an attribute of that name stores in another entity. */
  public boolean isInverseOf(MappedAttribute other) {
    return (mappedBy() + '.').startsWith(other.name() + '.');
  }

  /** The classes to which it stores references, {@code Object} standing for any. */
  public Set<Class<?>> targets() {
    return targets;
  }

  /** The paths to the to-one associations in it that have columns, read-only ones too. */
  public List<List<String>> toOnes() {
    return toOnes;
  }

  public List<KeyWriter> keyWriters() {
    return keyWriters;
  }

  /** Itself, and the attributes that map one of its columns too. */
  public List<MappedAttribute> twins() {
    return twins;
  }

  /** A column with two attributes is chosen, or left out, by the name of either. */
  public boolean isAmong(Fields fields) {
    List<String> names = twins.stream().map(MappedAttribute::name).toList();
    return names.stream().anyMatch(fields::includes)
        && names.stream().filter(fields.names()::contains).allMatch(fields::includes);
  }

  /** Whether some field clauses leave it to every allowed actor. */
  public boolean isAlwaysGivenBy(List<RouteSpec.FieldClause> clauses) {
    return clauses.isEmpty()
        || clauses.stream().anyMatch(clause -> clause.when() == null && isAmong(clause.fields()));
  }

  /** The names of its columns, in lower case and without their tables. */
  Stream<String> columnNames() {
    return columns.stream().map(column -> column.substring(column.lastIndexOf('.') + 1));
  }

  boolean hasAny(Set<String> others) {
    return !Collections.disjoint(columns, others);
  }

  /** Whether a value is one that its field can hold. */
  public boolean takes(Object value) {
    return mapping.getJavaType().getJavaTypeClass().isInstance(value);
  }
}
