package dev.permittable.acl.spring.internal.guard.input;

import jakarta.persistence.Column;
import jakarta.persistence.JoinColumn;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Makes the new entity through which a guard asks what the actor may do under a parent. */
public final class BlankChild {
  private BlankChild() {}

  /**
   * Empty if the class has no constructor without parameters. A setter is bypassed, as it may add
   * the child to a cascade. A read-only association counts for nothing, so the column beside it is
   * set too.
   */
  public static Optional<Object> of(
      Class<?> type, String attribute, Object parent, @Nullable Object parentId) {
    Optional<Object> blank = ObjectFields.blank(type);
    Field link = ReflectionUtils.findField(type, attribute);
    JoinColumn key = link == null ? null : link.getAnnotation(JoinColumn.class);
    blank.ifPresent(
        child -> {
          MappedAttributes.write(child, attribute, parent);
          if (key != null && !key.insertable()) {
            String column = key.name().isEmpty() ? attribute + "_id" : key.name();
            ReflectionUtils.doWithFields(
                type,
                field -> ObjectFields.write(child, field, parentId),
                field ->
                    maps(field, column)
                        && parentId != null
                        && ClassUtils.isAssignableValue(field.getType(), parentId));
          }
        });
    return blank;
  }

  private static boolean maps(Field field, String column) {
    Column mapping = field.getAnnotation(Column.class);
    String name = mapping == null || mapping.name().isEmpty() ? field.getName() : mapping.name();
    return !Modifier.isStatic(field.getModifiers())
        && MappedAttributes.plain(name).equals(MappedAttributes.plain(column));
  }
}
