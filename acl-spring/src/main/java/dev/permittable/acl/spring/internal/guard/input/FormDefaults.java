package dev.permittable.acl.spring.internal.guard.input;

import jakarta.persistence.metamodel.Attribute;
import java.lang.reflect.Field;

/** Keeps the defaults of a form that Spring has just constructed from overwriting stored values. */
public record FormDefaults(
    WriteRights rights, StoredEntities entities, KeptValues kept, RefusedWrites refused) {
  public void replaceIn(Object form) {
    if (entities.isEntity(form)) {
      fillEntity(form);
      return;
    }
    for (Field field : ObjectFields.of(form.getClass())) {
      for (WriteRight right : rights.all()) {
        Object held = right.isHeldIn(field.getName()) ? ObjectFields.read(form, field) : null;
        if (held != null && entities.isEntity(held) && !entities.isManaged(held)) {
          fillEntity(held);
        }
        for (Attribute<?, ?> attribute : MappedAttributes.named(right.type(), field.getName())) {
          if (!kept.fillField(form, field, attribute, right)) {
            refused.add(field.getName(), right);
          }
        }
      }
    }
  }

  private void fillEntity(Object copy) {
    Object row = entities.rowOf(copy).orElse(null);
    (row == null ? rights.about(copy.getClass()) : rights.on(row))
        .forEach(right -> kept.fillEntity(copy, row != null, right));
  }
}
