package dev.permittable.acl.spring.internal.guard.input;

import java.lang.reflect.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One field of an object that was read from a body.
 *
 * @param keys the keys under which the mapper reads it
 * @param json what the body holds for it; null if nothing, null or unknown
 * @param named whether the body has one of its keys
 * @param altered whether it differs from what a new object holds
 * @param unstable whether each new object holds another value, such as the time
 */
record SentValue(
    String name,
    @Nullable Field field,
    @Nullable Object value,
    List<String> keys,
    @Nullable Object json,
    boolean unwrapped,
    boolean named,
    boolean altered,
    boolean unstable) {}
