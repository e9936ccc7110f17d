package dev.permittable.acl;

/** The value of an entry. */
public enum Access {
  /** The entry allows. */
  ALLOW,
  /** The entry denies. */
  DENY,
  /** The entry has no opinion, so a later step of the decision answers. */
  UNSET
}
