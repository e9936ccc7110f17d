package dev.permittable.acl.spring.internal.guard.input;

import java.util.List;

/**
 * The fields of an object that was read from a body, and which of them the body set.
 *
 * @param strangeKeys whether the body has, or may have, a key that is none of theirs
 */
record SentObject(List<SentValue> values, boolean strangeKeys) {
  /**
   * Whether the client set the value. A strange key may have reached a setter that writes any
   * field, so then every altered value counts; otherwise that is the class's own doing.
   */
  boolean isSet(SentValue value) {
    return value.named() || (strangeKeys && value.altered() && !value.unstable());
  }
}
