package dev.permittable.acl.spring.internal.setup;

import dev.permittable.acl.internal.text.Names;
import java.util.regex.Pattern;

/** The path under which a setting has something served. */
public final class OwnPath {
  private static final Pattern PATH = Pattern.compile("(/[A-Za-z0-9_~-][A-Za-z0-9._~-]*)+");

  private OwnPath() {}

  /** With a slash before it, and none after it. */
  public static String of(String setting, String given, String example) {
    String path = "/" + given.strip().replaceAll("^/|/$", "");
    if (!PATH.matcher(path).matches()) {
      throw new IllegalArgumentException(
          setting
              + " is "
              + Names.quote(given)
              + "; give a path of its own, such as "
              + example
              + ", in letters, digits and . _ ~ -");
    }
    return path;
  }
}
