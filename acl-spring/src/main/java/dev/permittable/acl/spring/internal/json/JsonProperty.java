package dev.permittable.acl.spring.internal.json;

import org.jspecify.annotations.Nullable;

/**
 * One property that Jackson writes, of either generation.
 *
 * @param name that of its field or getter, whatever JSON calls it
 */
record JsonProperty(String name, Class<?> type, Response.Getter getter) {
  /** What is written: the property as it is, nothing, or another value. */
  record Shown(boolean isWhole, boolean isOmitted, @Nullable Object value) {
    private static final Shown WHOLE = new Shown(true, false, null);
    private static final Shown OMITTED = new Shown(false, true, null);
  }

  Shown in(Object bean, Response response) throws Exception {
    if (!response.shows(bean, name)) {
      return Shown.OMITTED;
    } else if (!Wrappers.mayHoldEntities(type)) {
      return Shown.WHOLE;
    }
    Object value = response.read(bean, name, getter);
    Object shown = response.shown(value);
    return shown == value ? Shown.WHOLE : new Shown(false, false, shown);
  }

  /**
   * The class to write a thinned-out value as, which is a plain collection whatever was declared.
   */
  Class<?> classFor(Object value) {
    return type.isInstance(value) ? value.getClass() : type;
  }
}
