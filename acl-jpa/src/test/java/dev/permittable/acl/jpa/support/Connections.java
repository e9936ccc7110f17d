package dev.permittable.acl.jpa.support;

import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import javax.sql.DataSource;

/** Data sources without a pool, for tests that choose each connection themselves. */
public final class Connections {
  private Connections() {}

  public static DataSource from(Callable<Connection> connect) {
    return (DataSource)
        Proxy.newProxyInstance(
            Connections.class.getClassLoader(),
            new Class<?>[] {DataSource.class},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "getConnection" -> connect.call();
                  case "toString" -> "connections of a test";
                  case "hashCode" -> System.identityHashCode(proxy);
                  case "equals" -> proxy == arguments[0];
                  default -> throw new SQLException(method.getName() + " is not supported");
                });
  }
}
