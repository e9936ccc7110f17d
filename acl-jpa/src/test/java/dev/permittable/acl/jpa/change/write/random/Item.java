package dev.permittable.acl.jpa.change.write.random;

/**
 * What the edits do to an entity of the {@link Office}, through its own code, which may be
 * enhanced.
 */
public interface Item {
  Long id();

  String tag();

  Object get(String attribute);

  void set(String attribute, Object value);
}
