package dev.permittable.acl.jpa.internal.hibernate.metamodel;

import java.util.List;
import java.util.Set;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;

/**
 * A one-to-many collection that writes a key into the rows of its elements.
 *
 * @param names the path to it from its owner, through any embeddables
 * @param updates whether it writes the key of a stored element, and not only of a new one
 * @param clears whether it empties the key of an element that it loses
 */
public record KeyWriter(
    Class<?> owner,
    List<String> names,
    Class<?> element,
    Set<String> columns,
    boolean updates,
    boolean clears) {

  static KeyWriter of(MappedUnit unit, PluralAttributeMapping collection, List<String> names) {
    var persister = collection.getCollectionDescriptor();

    boolean updates = !unit.facts().fixedKeys().contains(persister.getRole());
    return new KeyWriter(
        persister.getOwnerEntityPersister().getMappedClass(),
        names,
        collection.getElementDescriptor().getJavaType().getJavaTypeClass(),
        ColumnHolder.keyOf(collection),
        updates,
        updates && !unit.facts().requiredKeys().contains(persister.getRole()));
  }

  /** The attributes in which an element of this class shows the key. */
  public List<MappedAttribute> shownIn(MappedClass type) {
    return type.written().stream().filter(attribute -> attribute.hasAny(columns)).toList();
  }
}
