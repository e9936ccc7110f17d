package dev.permittable.acl.spring.internal.guard.input;

import dev.permittable.acl.internal.reflect.TypeNames;
import dev.permittable.acl.spring.internal.setup.EntityTypes;
import jakarta.persistence.CascadeType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.annotations.IdGeneratorType;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Finds, reads and sets the attributes of entities and embeddables. */
final class MappedAttributes {
  private MappedAttributes() {}

  /** The bean property of a field: {@code pinned} for {@code isPinned}. */
  static String propertyOf(String field) {
    return field.matches("is\\p{Lu}.*") ? StringUtils.uncapitalize(field.substring(2)) : field;
  }

  /** The attributes that a field or a bean property of this name stands for. */
  static List<Attribute<?, ?>> named(ManagedType<?> type, String name) {
    List<Attribute<?, ?>> exact = all(type).filter(each -> each.getName().equals(name)).toList();
    return exact.isEmpty()
        ? all(type).filter(each -> plain(each.getName()).equals(plain(name))).toList()
        : exact;
  }

  /** The associations whose ids a property such as {@code authorId} or {@code tagIds} holds. */
  static List<Attribute<?, ?>> namedById(ManagedType<?> type, String name) {
    String stem = plain(name).replaceFirst("ids?$", "");
    if (stem.equals(plain(name))) {
      return List.of();
    }
    List<String> names = List.of(stem, stem + 's', stem + "es", stem.replaceFirst("y$", "ies"));
    return all(type)
        .filter(each -> each.isAssociation() && names.contains(plain(each.getName())))
        .toList();
  }

  /** Every attribute, the parts of an {@code @IdClass} included. */
  static Stream<Attribute<?, ?>> all(ManagedType<?> type) {
    Map<String, Attribute<?, ?>> all = new TreeMap<>();
    type.getAttributes().forEach(each -> all.put(each.getName(), each));
    idsOf(type).forEach(each -> all.put(each.getName(), each));
    return all.values().stream();
  }

  static boolean isId(ManagedType<?> type, Attribute<?, ?> attribute) {
    return idsOf(type).anyMatch(id -> id.getName().equals(attribute.getName()));
  }

  static boolean isVersion(Attribute<?, ?> attribute) {
    return attribute instanceof SingularAttribute<?, ?> single && single.isVersion();
  }

  static boolean isOneToMany(Attribute<?, ?> attribute) {
    return attribute.getPersistentAttributeType() == Attribute.PersistentAttributeType.ONE_TO_MANY;
  }

  /** The association to the parent, if the attribute is that or a second mapping of its key. */
  static Optional<Attribute<?, ?>> parentSetBy(EntityType<?> type, Attribute<?, ?> attribute) {
    return EntityTypes.parentAttribute(type.getJavaType())
        .<Attribute<?, ?>>map(type::getAttribute)
        .filter(
            link ->
                link.getName().equals(attribute.getName())
                    || namedById(type, attribute.getName()).contains(link));
  }

  /** Whether it leads to entities that others may hold too, or to one that has permissions. */
  static boolean isShared(Attribute<?, ?> attribute) {
    return switch (attribute.getPersistentAttributeType()) {
      case MANY_TO_ONE, MANY_TO_MANY -> true;
      case ONE_TO_ONE -> TypeNames.isAnnotated(attribute.getJavaType());
      default -> false;
    };
  }

  /** The class of the attribute's value, or of its elements. */
  static Class<?> valueType(Attribute<?, ?> attribute) {
    return attribute instanceof PluralAttribute<?, ?, ?> many
        ? many.getElementType().getJavaType()
        : attribute.getJavaType();
  }

  /** Whether only the database may choose the ids of this class. */
  static boolean hasGeneratedId(ManagedType<?> type) {
    return idsOf(type)
        .map(MappedAttributes::annotationsOf)
        .anyMatch(id -> id.isPresent(GeneratedValue.class) || id.isPresent(IdGeneratorType.class));
  }

  /** Whether merging the owner may also save what the association holds. */
  static boolean mayCascade(Attribute<?, ?> attribute) {
    return annotationsOf(attribute).isPresent("org.hibernate.annotations.Cascade")
        || association(attribute)
            .map(declared -> List.of(declared.getEnumArray("cascade", CascadeType.class)))
            .map(types -> types.contains(CascadeType.ALL) || types.contains(CascadeType.MERGE))
            .orElse(true);
  }

  /** Whether merging the owner stores nothing of this attribute. */
  static boolean isMirror(Attribute<?, ?> attribute) {
    return !mayCascade(attribute)
        && association(attribute)
            .filter(declared -> !declared.getValue("mappedBy", String.class).orElse("").isEmpty())
            .filter(declared -> !declared.getValue("orphanRemoval", Boolean.class).orElse(false))
            .isPresent();
  }

  static @Nullable Object read(Object owner, Attribute<?, ?> attribute) {
    Object loaded = Hibernate.unproxy(owner);
    Field field = ReflectionUtils.findField(loaded.getClass(), attribute.getName());
    if (field != null && Hibernate.isPropertyInitialized(loaded, attribute.getName())) {
      return ObjectFields.read(loaded, field);
    }
    return PropertyAccessorFactory.forBeanPropertyAccess(loaded)
        .getPropertyValue(attribute.getName());
  }

  /** Bypasses a setter if it can, since that may change the other side of an association. */
  static void write(Object owner, Attribute<?, ?> attribute, @Nullable Object value) {
    write(owner, attribute.getName(), value);
  }

  static void write(Object owner, String attribute, @Nullable Object value) {
    Field field = ReflectionUtils.findField(owner.getClass(), attribute);
    if (field == null) {
      PropertyAccessorFactory.forBeanPropertyAccess(owner).setPropertyValue(attribute, value);
    } else {
      ObjectFields.write(owner, field, value);
    }
  }

  private static Stream<? extends Attribute<?, ?>> idsOf(ManagedType<?> type) {
    if (!(type instanceof EntityType<?> entity)) {
      return Stream.empty();
    }
    return entity.hasSingleIdAttribute()
        ? entity.getSingularAttributes().stream().filter(SingularAttribute::isId)
        : entity.getIdClassAttributes().stream();
  }

  private static Optional<MergedAnnotation<?>> association(Attribute<?, ?> attribute) {
    MergedAnnotations annotations = annotationsOf(attribute);
    return Stream.of(ManyToOne.class, OneToOne.class, OneToMany.class, ManyToMany.class)
        .<MergedAnnotation<?>>map(annotations::get)
        .filter(MergedAnnotation::isPresent)
        .findFirst();
  }

  private static MergedAnnotations annotationsOf(Attribute<?, ?> attribute) {
    return attribute.getJavaMember() instanceof AnnotatedElement member
        ? MergedAnnotations.from(member)
        : MergedAnnotations.of(List.of());
  }

  static String plain(String name) {
    return propertyOf(name).replaceAll("[-_]", "").toLowerCase(Locale.ROOT);
  }
}
