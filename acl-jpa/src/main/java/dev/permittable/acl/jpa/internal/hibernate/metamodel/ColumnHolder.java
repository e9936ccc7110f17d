package dev.permittable.acl.jpa.internal.hibernate.metamodel;

import jakarta.persistence.MapsId;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.NonAggregatedIdentifierMapping;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.jspecify.annotations.Nullable;

/**
 * An attribute that holds one column of its entity, as a value or in the key of an association.
 *
 * @param names the path to it, through any embeddables
 * @param position the column's place among those of the attribute
 */
record ColumnHolder(List<String> names, ModelPart part, int position, boolean inId) {
  /** Those of the id, and then the others. */
  static List<ColumnHolder> of(EntityMappingType entity) {
    List<ColumnHolder> all = new ArrayList<>();
    var id = entity.getIdentifierMapping();
    if (id instanceof NonAggregatedIdentifierMapping idClass) {
      idClass
          .getVirtualIdEmbeddable()
          .forEachAttributeMapping(part -> add(List.of(), part, true, all));
    } else {
      collect(List.of(id.getAttributeName()), id, true, all);
    }
    entity.forEachAttributeMapping(attribute -> add(List.of(), attribute, false, all));
    return all;
  }

  private static void add(
      List<String> owner, AttributeMapping part, boolean inId, List<ColumnHolder> all) {
    if (!part.isVirtual()) {
      collect(joined(owner, List.of(part.getAttributeName())), part, inId, all);
    }
  }

  private static void collect(
      List<String> names, ModelPart part, boolean inId, List<ColumnHolder> all) {
    if (part instanceof EmbeddableValuedModelPart embedded) {
      embedded
          .getEmbeddableTypeDescriptor()
          .forEachAttributeMapping(inner -> add(names, inner, inId, all));
    } else {
      for (int i = 0; i < columns(part).size(); i++) {
        all.add(new ColumnHolder(names, part, i, inId));
      }
    }
  }

  private static List<SelectableMapping> columns(ModelPart part) {
    List<SelectableMapping> columns = new ArrayList<>(1);
    if (part instanceof BasicValuedModelPart || part instanceof EntityAssociationMapping) {
      part.forEachSelectable((index, column) -> columns.add(column));
    }
    return columns;
  }

  static List<String> joined(List<String> first, List<String> rest) {
    return Stream.concat(first.stream(), rest.stream()).toList();
  }

  /** Whether the attribute has columns, and an insert or an update leaves them out. */
  static boolean isReadOnly(ModelPart part) {
    return part instanceof AttributeMapping attribute
        && !columns(part).isEmpty()
        && !(attribute.getAttributeMetadata().isInsertable()
            && attribute.getAttributeMetadata().isUpdatable());
  }

  /** A name that is equal for two mappings of one column, however they quote it. */
  static String nameOf(SelectableMapping column) {
    return plain(column.getContainingTableExpression() + '.' + column.getSelectionExpression());
  }

  /** The names of the columns by which a collection's rows refer to their owner. */
  static Set<String> keyOf(PluralAttributeMapping collection) {
    Set<String> names = new HashSet<>();
    collection
        .getKeyDescriptor()
        .getKeyPart()
        .forEachSelectable((index, column) -> names.add(nameOf(column)));
    return names;
  }

  private static String plain(String name) {
    return name.replaceAll("[\"`]", "").toLowerCase(Locale.ROOT);
  }

  String column() {
    return nameOf(columns(part).get(position));
  }

  /** Whether the column takes its value from here, in an insert or else in an update. */
  boolean writes(boolean insert) {
    if (inId) {
      return true;
    }
    AttributeMapping attribute = (AttributeMapping) part;
    var metadata = attribute.getAttributeMetadata();
    return insert ? metadata.isInsertable() || mapsId(attribute) : metadata.isUpdatable();
  }

  /**
   * Such an association is copied into the id of a new entity, and so gives the column its value.
   */
  private static boolean mapsId(AttributeMapping attribute) {
    return attribute.getPropertyAccess().getGetter().getMember() instanceof AnnotatedElement member
        && member.isAnnotationPresent(MapsId.class);
  }

  /** The path to the basic attribute with the column's value; null if a target has none. */
  @Nullable List<String> value() {
    if (!(part instanceof EntityAssociationMapping association)) {
      return names;
    }
    ForeignKeyDescriptor key = association.getForeignKeyDescriptor();
    String referenced = nameOf(key.getTargetPart().getSelectable(position));
    // A joined subclass repeats its id in a table of its own.
    boolean wholeId = association.isReferenceToPrimaryKey() && key.getJdbcTypeCount() == 1;
    return of(association.getAssociatedEntityMappingType()).stream()
        .filter(
            holder ->
                wholeId ? holder.inId : holder.column().equals(referenced) && holder.writes(true))
        .findFirst()
        .map(ColumnHolder::value)
        .map(rest -> joined(names, rest))
        .orElse(null);
  }
}
