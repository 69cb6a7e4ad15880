/** The first spec and comparison for a user's data. */
@org.jspecify.annotations.NullMarked
package hybrid.core.internal.init;
