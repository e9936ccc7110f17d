package dev.permittable.acl.jpa.support;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;

/** Notes what a thread sends through JDBC, whether Hibernate or the library sends it. */
final class SqlLog {
  @SuppressWarnings("ThreadLocalUsage") // Two units on one thread keep separate logs.
  private final ThreadLocal<List<String>> sent = new ThreadLocal<>();

  DataSource watch(DataSource source) {
    return (DataSource) watch(DataSource.class, source, null);
  }

  List<String> during(Runnable work) {
    List<String> outer = sent.get();
    List<String> inner = new ArrayList<>();
    sent.set(inner);
    try {
      work.run();
      return List.copyOf(inner);
    } finally {
      sent.set(outer);
      if (outer != null) {
        outer.addAll(inner);
      }
    }
  }

  private Object watch(Class<?> type, Object target, String prepared) {
    return Proxy.newProxyInstance(
        getClass().getClassLoader(),
        new Class<?>[] {type},
        (proxy, method, arguments) -> {
          if (method.getName().equals("equals")) {
            return proxy == arguments[0];
          }
          String sql = arguments != null && arguments[0] instanceof String text ? text : prepared;
          if (method.getName().startsWith("execute") && sent.get() != null) {
            sent.get().add(String.valueOf(sql));
          }
          Object result = invoke(method, target, arguments);
          Class<?> returned = method.getReturnType();
          boolean sends =
              (returned == Connection.class && type == DataSource.class)
                  || Statement.class.isAssignableFrom(returned);
          return sends ? watch(returned, result, sql) : result;
        });
  }

  private static Object invoke(Method method, Object target, Object[] arguments) throws Throwable {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException failure) {
      throw failure.getCause();
    }
  }
}
