package dev.permittable.acl.spring.internal.admin;

import dev.permittable.acl.internal.text.Names;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings under {@code permittable.admin}. A misspelt key stops start-up.
 *
 * @param enabled whether the pages are served
 * @param path where the pages are, below the context path
 * @param nameAttributes the text attributes that name an entity: the first is shown, all searched;
 *     {@code +} joins several into one name
 */
@ConfigurationProperties(prefix = "permittable.admin", ignoreUnknownFields = false)
public record AdminProperties(
    boolean enabled,
    @DefaultValue("/admin/acl") String path,
    @DefaultValue({
          "displayName",
          "name",
          "title",
          "username",
          "login",
          "firstName+lastName",
          "givenName+familyName"
        })
        List<String> nameAttributes) {
  private static final Pattern PATH = Pattern.compile("(/[A-Za-z0-9_~-][A-Za-z0-9._~-]*)+");

  public AdminProperties {
    String given = path;
    path = "/" + given.strip().replaceAll("^/|/$", "");
    if (!PATH.matcher(path).matches()) {
      throw new IllegalArgumentException(
          "permittable.admin.path is "
              + Names.quote(given)
              + "; give a path of its own, such as /admin/acl, in letters, digits and . _ ~ -");
    }
  }
}
