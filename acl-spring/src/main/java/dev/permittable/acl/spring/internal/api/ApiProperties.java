package dev.permittable.acl.spring.internal.api;

import dev.permittable.acl.spring.internal.setup.OwnPath;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings under {@code permittable.api}. A misspelt key stops start-up.
 *
 * @param enabled whether the API is served
 * @param path where it is, below the context path
 */
@ConfigurationProperties(prefix = "permittable.api", ignoreUnknownFields = false)
public record ApiProperties(boolean enabled, @DefaultValue("/permissions") String path) {
  public ApiProperties {
    path = OwnPath.of("permittable.api.path", path, "/permissions");
  }
}
