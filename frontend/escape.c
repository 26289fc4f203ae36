#include "frontend/escape.h"

#include "frontend/cursor.h"
#include "frontend/types.h"

/* What the parent does with an expression. */
enum use {
    USE_PLAIN,
    USE_SUBSCRIPTED,
    USE_ADDRESSED,
    USE_MEMBER_ADDRESSED, /* it is the left operand of the . or -> under an & */
};

struct scan {
    struct loader *loader;
    enum use use;
    unsigned depth;
};

static enum use use_of_operands(CXCursor cursor, enum use use)
{
    switch (cursor.kind) {
    case CXCursor_UnaryOperator:
        switch (clang_getCursorUnaryOperatorKind(cursor)) {
        case CXUnaryOperator_AddrOf:
            return USE_ADDRESSED;
        case CXUnaryOperator_Extension:
        case CXUnaryOperator_Real:
        case CXUnaryOperator_Imag:
            return use;
        default:
            return USE_PLAIN;
        }
    case CXCursor_ParenExpr:
    case CXCursor_UnexposedExpr:
    case CXCursor_GenericSelectionExpr:
        return use;
    case CXCursor_MemberRefExpr:
        return use == USE_ADDRESSED ? USE_MEMBER_ADDRESSED : USE_PLAIN;
    case CXCursor_ArraySubscriptExpr:
        return use == USE_ADDRESSED ? USE_PLAIN : USE_SUBSCRIPTED;
    case CXCursor_GCCAsmStmt:
    case CXCursor_MSAsmStmt:
        return USE_ADDRESSED;
    default:
        return USE_PLAIN;
    }
}

static enum CXChildVisitResult scan_cursor(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    struct scan scan = *(struct scan *)data;
    struct loader *loader = scan.loader;
    if (++scan.depth > MAXIMUM_NESTING) {
        loader->everything_escapes = true;
        return CXChildVisit_Break;
    }
    wide size = 0;
    if (cursor.kind == CXCursor_UnaryExpr && cursor_evaluate(cursor, &size))
        return CXChildVisit_Continue;
    if (clang_isExpression(cursor.kind)) {
        CXType type = cursor_type(cursor);
        if (scan.use == USE_MEMBER_ADDRESSED)
            scan.use = type.kind == CXType_Pointer ? USE_PLAIN : USE_ADDRESSED;
        if (is_array_type(type) && scan.use != USE_SUBSCRIPTED)
            scan.use = USE_ADDRESSED;
    }
    if (cursor.kind == CXCursor_DeclRefExpr && scan.use == USE_ADDRESSED)
        table_put_pointer(loader->scratch, &loader->escaped,
                          cursor_identity(clang_getCursorReferenced(cursor)), loader);
    if (cursor.kind == CXCursor_VarDecl && (cursor_has_attribute(loader, cursor, "alias") ||
                                            cursor_has_attribute(loader, cursor, "weakref")))
        loader->everything_escapes = true;
    scan.use = use_of_operands(cursor, scan.use);
    clang_visitChildren(cursor, scan_cursor, &scan);
    return CXChildVisit_Continue;
}

bool address_escapes(struct loader *loader, const struct variable *variable)
{
    if (!loader->escapes_are_known) {
        loader->escapes_are_known = true;
        FOR_EACH (declaration, loader->declarations)
            scan_cursor(*declaration, *declaration, &(struct scan){.loader = loader});
    }
    const void *identity = table_get_pointer(&loader->declaration_of_variable, variable);
    return !identity || loader->everything_escapes || table_get_pointer(&loader->escaped, identity);
}
